using Xv6.Hosting;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain;

/// <summary>
/// A kernel and its disk, ready to boot. The files may be shared with other builds, so never change them.
/// </summary>
/// <param name="KernelPath">An ELF file with debugging data, for QEMU's -kernel.</param>
/// <param name="DiskPath">The file system.</param>
/// <param name="Warnings">The compiler's, also for files that did not need compiling again.</param>
/// <param name="Notes">The workarounds that the tree needed, a sentence each.</param>
internal sealed record BuiltSystem(
    string KernelPath, string DiskPath, IReadOnlyList<Diagnostic> Warnings, IReadOnlyList<string> Notes)
{
    public Target Target { get; init; } = Target.X86;

    /// <summary>Where it belongs among other builds. Each architecture has a root of its own, beside x86's.</summary>
    public string FolderUnder(string root, string policy) =>
        Path.Combine(Path.TrimEndingDirectorySeparator(root) + Target.OutputSuffix, policy);

    /// <summary>
    /// Puts <c>kernel</c> and <c>fs.img</c> in a folder. A file that is already right is left untouched.
    /// </summary>
    public BuiltSystem CopyTo(string directory)
    {
        try
        {
            directory = Directory.CreateDirectory(directory).FullName;
            return this with { KernelPath = Copy(KernelPath, "kernel"), DiskPath = Copy(DiskPath, "fs.img") };
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write to {directory}: {e.Message} Choose another folder.", e);
        }

        string Copy(string source, string name)
        {
            var content = File.ReadAllBytes(source);
            var destination = Path.Combine(directory, name);
            if (Directory.Exists(destination))
            {
                throw new IOException($"It holds a folder named {name}.");
            }

            if (!File.Exists(destination) || !File.ReadAllBytes(destination).AsSpan().SequenceEqual(content))
            {
                // In one step, as a machine may be booting from the old one.
                var draft = $"{destination}.{Guid.NewGuid():N}";
                File.WriteAllBytes(draft, content);
                File.Move(draft, destination, overwrite: true);
            }

            return destination;
        }
    }
}
