using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Xv6.Scheduling.Traces;

/// <summary>Decodes the records that xv6/kernel/trace.c writes.</summary>
internal static class TraceReader
{
    private const int RecordSize = 12;
    private const int NameSize = 16;

    /// <summary>The events, up to a record that is still being written.</summary>
    public static List<ScheduleEvent> Parse(ReadOnlySpan<byte> bytes)
    {
        var events = new List<ScheduleEvent>();
        while (bytes.Length >= RecordSize)
        {
            var kind = (EventKind)bytes[8];
            var size = RecordSize + (kind == EventKind.Exec ? NameSize : 0);
            if (bytes.Length < size)
            {
                break;
            }

            var name =
                kind == EventKind.Exec ? Encoding.UTF8.GetString(bytes[RecordSize..size].TrimEnd((byte)0)) : null;
            events.Add(
                new(
                    ReadInt32LittleEndian(bytes),
                    kind,
                    ReadInt32LittleEndian(bytes[4..]),
                    bytes[9],
                    ReadUInt16LittleEndian(bytes[10..]),
                    name));
            bytes = bytes[size..];
        }

        return events;
    }
}
