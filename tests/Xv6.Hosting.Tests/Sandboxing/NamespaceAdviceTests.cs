using Xv6.Hosting.Sandboxing;

namespace Xv6.Hosting.Tests.Sandboxing;

public sealed class NamespaceAdviceTests : IDisposable
{
    private const string AppArmor = "proc/sys/kernel/apparmor_restrict_unprivileged_userns";
    private const string Clone = "proc/sys/kernel/unprivileged_userns_clone";
    private const string Maximum = "proc/sys/user/max_user_namespaces";

    private readonly ScratchDirectory root = new();

    public NamespaceAdviceTests()
    {
        Write(AppArmor, "0");
        Write(Clone, "1");
        Write(Maximum, "31000");
    }

    private string Advice => NamespaceAdvice.For("/opt/bin/bwrap", root.Path);

    public void Dispose() => root.Dispose();

    [Theory]
    [InlineData(AppArmor, "1", "kernel.apparmor_restrict_unprivileged_userns = 1")]
    [InlineData(AppArmor, "1", "profile bwrap /opt/bin/bwrap flags=(unconfined) {\n    userns,\n")]
    [InlineData(Clone, "0", "sysctl -w kernel.unprivileged_userns_clone=1")]
    [InlineData(Maximum, "0", "sysctl -w user.max_user_namespaces=15000")]
    [InlineData(".dockerenv", "", "--security-opt seccomp=unconfined")]
    [InlineData("run/.containerenv", "", "--security-opt seccomp=unconfined")]
    public void Each_cause_gets_its_own_cure(string file, string value, string cure)
    {
        Assert.StartsWith("Allow unprivileged user namespaces.", Advice);

        Write(file, value);

        Assert.Contains(cure, Advice);
    }

    [Fact]
    public void A_profile_that_the_distribution_ships_is_not_given_a_rival()
    {
        Write(AppArmor, "1");
        Write("etc/apparmor.d/bwrap-userns-restrict", "");

        Assert.EndsWith("apparmor_parser -r /etc/apparmor.d/bwrap-userns-restrict", Advice);
        Assert.DoesNotContain("flags=(unconfined)", Advice);
    }

    private void Write(string file, string value)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(root[file])!);
        File.WriteAllText(root[file], $"{value}\n");
    }
}
