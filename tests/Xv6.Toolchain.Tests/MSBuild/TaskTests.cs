using System.Reflection;
using Xv6.Toolchain.Disks;

namespace Xv6.Toolchain.Tests.MSBuild;

/// <summary>Builds real projects with the dotnet command.</summary>
public sealed class TaskTests
{
    private const string Rubric = """
        formatVersion: 2
        title: Two policies
        policies:
          queue: {chosenBy: {make: SCHEDFLAG=FRR}, model: fifo, quantum: 5}
          share: {chosenBy: {make: SCHEDFLAG=GRT}, model: lowest-ratio, quantum: 5}
        checks:
          - {id: boots, title: It boots, points: 1, steps: [{type: echo hi, expect: [{prints: hi}]}]}
        """;

    private static readonly string Tasks = InRepository("tools/Xv6.Build.Tasks");

    private static readonly string Binaries = AppContext.BaseDirectory.Replace("Toolchain.Tests", "Build.Tasks");

    private static readonly string Configuration =
        typeof(TaskTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

    [Fact(Timeout = Patience)]
    public async Task The_package_builds_and_cleans_a_tree_elsewhere()
    {
        using var feed = new Folder();
        await SucceedAsync(feed, "pack", Tasks, "--no-build", "-c", Configuration, "-o", feed.Path);
        using var tree = Trees.LikeOurs().Write("notes.txt", "Notes.").Write("course.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <RestoreSources>{feed.Path}</RestoreSources>
                <RestorePackagesPath>{feed["packages"]}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Xv6.Build.Tasks" Version="*" />
                <Xv6File Include="notes.txt" />
              </ItemGroup>
            </Project>
            """);

        await SucceedAsync(tree, "build", "-p:SchedFlag=grt");
        Assert.True(File.ReadAllBytes(tree["artifacts/xv6/GRT/kernel"]).Holds("policy=GRT"));
        Assert.True(DiskImage.Open(tree["artifacts/xv6/GRT/fs.img"]).Exists("notes.txt"));
        Assert.NotEmpty(Directory.GetFiles(tree["obj/xv6-cache"]));

        await SucceedAsync(tree, "msbuild", "-t:BuildXv6", "-p:Xv6Assignment=scheduling", "-p:SchedFlag=3q");
        Assert.True(File.ReadAllBytes(tree["artifacts/xv6/3Q/kernel"]).Holds("policy=3Q"));

        // A project's own property is set after the package's defaults, and its folder is relative to the project.
        tree.Write("task/rubric.yaml", Rubric)
            .Replace("course.csproj", "</TargetFramework>", "</TargetFramework><Xv6Assignment>task</Xv6Assignment>");
        await SucceedAsync(feed, "msbuild", tree["course.csproj"], "-t:BuildXv6");
        Assert.True(File.ReadAllBytes(tree["artifacts/xv6/queue/kernel"]).Holds("policy=FRR"));

        await SucceedAsync(tree, "clean");
        Assert.Empty(Directory.GetFiles(tree["artifacts"], "*", SearchOption.AllDirectories));
        Assert.False(Directory.Exists(tree["obj/xv6-cache"]));
    }

    [Fact(Timeout = Patience)]
    public async Task A_source_on_the_command_line_is_relative_to_the_caller_and_is_built_once()
    {
        using var tree = Trees.WithOwnRules();
        using var project = Project(new Folder());
        var kernel = project["artifacts/xv6/RR/kernel"];

        await SucceedAsync(tree, "msbuild", project["xv6.proj"], "-p:Xv6Source=.");
        var built = File.GetLastWriteTimeUtc(kernel);
        await SucceedAsync(tree, "msbuild", project["xv6.proj"], "-p:Xv6Source=.");

        Assert.True(File.ReadAllBytes(kernel).Holds("policy=RR"));
        Assert.Equal(built, File.GetLastWriteTimeUtc(kernel));
    }

    [Fact(Timeout = Patience)]
    public async Task An_assignment_on_the_command_line_is_relative_to_the_caller_and_declares_the_policies()
    {
        using var caller = new Folder().Write("task/rubric.yaml", Rubric);
        using var tree = Project(Trees.LikeOurs());

        await SucceedAsync(caller, "msbuild", tree["xv6.proj"], "-p:Xv6Assignment=task", "-p:SchedFlag=SHARE");

        Assert.True(File.ReadAllBytes(tree["artifacts/xv6/share/kernel"]).Holds("policy=GRT"));
    }

    [Fact(Timeout = Patience)]
    public async Task RISC_V_is_built_beside_x86_and_cleaned_with_it()
    {
        using var tree = Project(Trees.LikeOurs())
            .CopyFromKernel(["include/riscv/fs.h", "include/riscv/stat.h"])
            .Write("kernel/riscv/kernel.ld", "ENTRY(start) SECTIONS { . = 0x80000000; .text : { *(.text*) } }")
            .Replace("xv6.proj", "</Project>", """<Target Name="Clean" /></Project>""");

        await SucceedAsync(tree, "msbuild", "xv6.proj", "-p:Xv6Arch=riscv", "-p:SchedFlag=GRT");
        Assert.True(File.ReadAllBytes(tree["artifacts/xv6-riscv/GRT/kernel"]).Holds("policy=GRT"));
        Assert.True(DiskLayout.Read(File.ReadAllBytes(tree["artifacts/xv6-riscv/GRT/fs.img"])).HasMagic);

        await SucceedAsync(tree, "msbuild", "xv6.proj", "-t:Clean");
        Assert.Empty(Directory.GetFiles(tree["artifacts"], "*", SearchOption.AllDirectories));
    }

    [Theory(Timeout = Patience)]
    [InlineData("-p:Xv6Assignment=task;SchedFlag=RR", "'RR' is not a scheduling policy. Use one of queue, share.")]
    [InlineData("-p:Xv6Assignment=absent", "error : There is no folder 'absent'.")]
    [InlineData("-p:SchedFlag=FRR", "user/cat.c(3,2): error : #error Not {yet}.")]
    [InlineData("-p:SchedFlag=FIFO", "error : 'FIFO' is not a scheduling policy. Use one of RR, FRR, GRT, 3Q.")]
    [InlineData("-p:Xv6ToolPrefix=vax-", "error : There is no vax-gcc.")]
    public async Task A_failure_is_an_MSBuild_error(string property, string error)
    {
        using var tree = Project(Trees.LikeOurs()).Append("user/cat.c", "#error Not {yet}.")
            .Write("task/rubric.yaml", Rubric);

        var (exitCode, output) =
            await tree.RunAsync("dotnet", "msbuild", "xv6.proj", property, "--disable-build-servers");

        Assert.Equal(1, exitCode);
        Assert.Contains(error, output);
    }

    /// <summary>The least that a project needs, which starts far sooner than one with an SDK.</summary>
    private static Folder Project(Folder folder) => folder.Write("xv6.proj", $"""
        <Project DefaultTargets="Build">
          <PropertyGroup>
            <Xv6TasksAssembly>{Binaries}Xv6.Build.Tasks.dll</Xv6TasksAssembly>
          </PropertyGroup>
          <Import Project="{Tasks}/build/Xv6.Build.Tasks.props" />
          <Import Project="{Tasks}/build/Xv6.Build.Tasks.targets" />
          <Target Name="Build" />
        </Project>
        """);

    private static async Task SucceedAsync(Folder folder, params string[] arguments)
    {
        var (exitCode, output) = await folder.RunAsync("dotnet", [.. arguments, "--disable-build-servers"]);
        Assert.True(exitCode == 0, output);
    }
}
