using System.Reflection;
using Xv6.Toolchain.Disks;

namespace Xv6.Toolchain.Tests.MSBuild;

/// <summary>Builds real projects with the dotnet command.</summary>
public sealed class TaskTests
{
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

    [Theory(Timeout = Patience)]
    [InlineData("-p:SchedFlag=FRR", "user/cat.c(3,2): error : #error Not {yet}.")]
    [InlineData("-p:SchedFlag=FIFO", "error : 'FIFO' is not a scheduling policy. Use one of RR, FRR, GRT, 3Q.")]
    [InlineData("-p:Xv6ToolPrefix=vax-", "error : There is no vax-gcc.")]
    public async Task A_failure_is_an_MSBuild_error(string property, string error)
    {
        using var tree = Project(Trees.LikeOurs()).Append("user/cat.c", "#error Not {yet}.");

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
