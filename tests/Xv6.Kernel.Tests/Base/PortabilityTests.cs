using CliWrap;
using CliWrap.Buffered;
using Xv6.Hosting;

namespace Xv6.Kernel.Tests.Base;

/// <summary>Holds the files outside the architectures' folders to kernel/arch.h.</summary>
public sealed class PortabilityTests
{
    // The least that an architecture provides.
    private const string Machine = """
        #define ELF_MACHINE 0
        #define PC_NAME "pc"
        struct trap_frame { uintptr_t registers[32]; };
        struct fpu_state { uint64_t registers[32]; };
        struct elf_segment { uint32_t type; uint64_t offset, address, file_size, memory_size; };
        """;

    private const string Bytes = """
        void fill_bytes(void *to, uchar byte, uint size);
        void copy_bytes(void *to, const void *from, uint size);
        """;

    private static readonly string[] Folders = ["kernel", "lib", "user", "user/lib"];

    [Fact]
    public void Portable_files_have_no_assembly_and_name_no_x86_register() =>
        Assert.All(PortableFiles("*"), file => Assert.DoesNotMatch(
            @"__asm|\b(e[abcd]x|e[sd]i|e[sbi]p|eflags|cr[0-4])\b|__i386|__x86|__riscv|(x86|riscv)/\w",
            File.ReadAllText(file)));

    [Fact(Timeout = Patience)]
    public async Task Portable_files_compile_with_64_bit_pointers_and_without_the_x86_folders()
    {
        using var architecture = new ScratchDirectory();
        File.WriteAllText(architecture["machine.h"], Machine);
        File.WriteAllText(architecture["bytes.h"], Bytes);
        string[] flags =
        [
            "-fsyntax-only", "-std=gnu11", "-Wall", "-Wextra", "-ffreestanding", "-nostdinc",
            "-DSCHED_3Q", $"-I{InRepository("xv6/include")}", $"-I{architecture.Path}",
        ];

        var result = await Cli.Wrap("gcc").WithArguments(flags.Concat(PortableFiles("*.c")))
            .WithValidation(CommandResultValidation.None).ExecuteBufferedAsync(Cancellation);

        Assert.Equal("", result.StandardError);
    }

    private static IEnumerable<string> PortableFiles(string pattern) =>
        Folders.SelectMany(folder => Directory.GetFiles(InRepository($"xv6/{folder}"), pattern));
}
