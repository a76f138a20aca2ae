namespace Xv6.Hosting.Sandboxing;

/// <summary>Works out from the host's settings why bubblewrap may not make a user namespace.</summary>
internal static class NamespaceAdvice
{
    private const string StockProfile = "/etc/apparmor.d/bwrap-userns-restrict";

    /// <summary>Each cause that applies, with its cure.</summary>
    /// <param name="bubblewrap">The real path of bwrap.</param>
    /// <param name="root">The folder that holds proc/, etc/ and run/.</param>
    public static string For(string bubblewrap, string root = "/")
    {
        List<string> causes = [];
        if (Exists(".dockerenv") || Exists("run/.containerenv") || Exists("run/secrets/kubernetes.io"))
        {
            causes.Add(
                "This is a container, and containers forbid new namespaces by default. With Docker or Podman, start it "
                + "with --security-opt seccomp=unconfined --security-opt apparmor=unconfined.");
        }

        if (Setting("kernel/apparmor_restrict_unprivileged_userns") == "1")
        {
            // Two profiles for one program cancel each other, so the distribution's own is used if it has one.
            causes.Add(
                "AppArmor restricts user namespaces (kernel.apparmor_restrict_unprivileged_userns = 1), as Ubuntu does "
                + "from 24.04. "
                + (Exists(StockProfile)
                    ? $"Load the profile that exempts bwrap:\n  sudo apparmor_parser -r {StockProfile}"
                    : $"Add a profile that exempts bwrap:\n{ProfileCommands(bubblewrap)}"));
        }

        if (Setting("kernel/unprivileged_userns_clone") == "0")
        {
            causes.Add(TurnedOff("kernel.unprivileged_userns_clone", 1));
        }

        if (Setting("user/max_user_namespaces") == "0")
        {
            causes.Add(TurnedOff("user.max_user_namespaces", 15000));
        }

        return causes.Count > 0
            ? string.Join('\n', causes)
            : "Allow unprivileged user namespaces. A chroot, a seccomp filter or a security module can forbid them.";

        bool Exists(string path) => Path.Exists(Path.Join(root, path));

        string? Setting(string name)
        {
            try
            {
                return File.ReadAllText(Path.Join(root, "proc/sys", name)).Trim();
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                return null;
            }
        }
    }

    private static string TurnedOff(string setting, int value) =>
        $"User namespaces are turned off ({setting} = 0). Turn them on, and keep the setting in /etc/sysctl.d:\n"
        + $"  sudo sysctl -w {setting}={value}";

    private static string ProfileCommands(string bubblewrap) => $$"""
          echo 'abi <abi/4.0>,
          include <tunables/global>
          profile bwrap {{bubblewrap}} flags=(unconfined) {
            userns,
          }' | sudo tee /etc/apparmor.d/bwrap
          sudo apparmor_parser -r /etc/apparmor.d/bwrap
        """;
}
