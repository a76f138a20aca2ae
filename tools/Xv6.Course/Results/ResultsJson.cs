using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Results;

/// <summary>The part of <see cref="ClassResults"/> that a later run into the same folder needs.</summary>
internal sealed record ResultsHeader(Shard? Shard = null, IReadOnlyList<Adjustment>? Adjustments = null);

/// <summary>Reads and writes results.json.</summary>
internal static class ResultsJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RefuseMissingValues } },
        WriteIndented = true,

        // Names stay readable. The file is never embedded in a page.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new MarkConverter() },
    };

    public static void Write(string path, ClassResults results) =>
        AtomicFile.Write(path, stream =>
        {
            JsonSerializer.Serialize(stream, results, Options);
            stream.WriteByte((byte)'\n');
        });

    /// <exception cref="InputException">The file is missing, damaged, or from a newer version.</exception>
    public static ClassResults Read(string path)
    {
        _ = ReadHeader(path);
        return Read<ClassResults>(path);
    }

    /// <summary>
    /// Reads what a later run needs. Refuses a file that a newer version wrote, which this one would misread or write
    /// over.
    /// </summary>
    public static ResultsHeader ReadHeader(string path)
    {
        var version = Read<Versioned>(path).FormatVersion;
        if (version != ClassResults.CurrentVersion)
        {
            throw new InputException(version > ClassResults.CurrentVersion
                ? $"{path} has format version {version}, and this xv6 reads up to version "
                    + $"{ClassResults.CurrentVersion}. Update xv6, or use another folder."
                : $"{path} has no format version, so xv6 grade did not write it. Move it, or use another folder.");
        }

        return Read<ResultsHeader>(path);
    }

    private static T Read<T>(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return JsonSerializer.Deserialize<T>(stream, Options) ?? throw new JsonException("It holds only null.");
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"There is no {path}. Has xv6 grade finished there?", e);
        }
        catch (JsonException e)
        {
            throw new InputException(
                $"{path} is damaged at {e.Path ?? "$"}. Correct it, or delete it and run xv6 grade again. {e.Message}",
                e);
        }
    }

    /// <summary>
    /// The serializer checks for null only in properties that are present. A file that was edited by hand may also
    /// have one in a list, or lack a constructor's argument.
    /// </summary>
    private static void RefuseMissingValues(JsonTypeInfo type)
    {
        if (type.Kind == JsonTypeInfoKind.Enumerable)
        {
            type.OnDeserialized = list =>
                Require(!((IEnumerable)list).Cast<object?>().Contains(null), "A list holds null.");
        }
        else if (type.Type == typeof(SubmissionResult))
        {
            type.OnDeserialized = value => Require(
                value is not SubmissionResult { Status: SubmissionStatus.Graded, Score: null },
                $"{((SubmissionResult)value).Id} is graded, but its score is null.");
        }
        else if (type.Type == typeof(Shard))
        {
            type.OnDeserialized = value => Require(((Shard)value).IsValid, $"{value} is not a shard.");
        }

        foreach (var property in type.Properties.Where(property => !property.PropertyType.IsValueType))
        {
            property.IsRequired |= property.AssociatedParameter
                is { IsNullable: false, HasDefaultValue: false, IsMemberInitializer: false };
        }

        static void Require(bool condition, string message)
        {
            if (!condition)
            {
                throw new JsonException(message);
            }
        }
    }

    private sealed record Versioned(int FormatVersion);

    private sealed class MarkConverter : JsonConverter<decimal>
    {
        public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDecimal();

        // Division leaves the shortest form of the same number: 2.5 for 2.50.
        public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value / 1.0000000000000000000000000000m);
    }
}
