using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Diagnosis;

/// <summary>The mistakes that are made with tickets and priorities, whatever the policy does with them.</summary>
internal static class SettingMistakes
{
    /// <param name="setting">What it should be.</param>
    /// <param name="noun">What messages call it.</param>
    /// <param name="modelWith">The policy with another setting.</param>
    public static IEnumerable<Mistake> In(
        ProcessSetting setting, string noun, Func<ProcessSetting, PolicyModel> modelWith)
    {
        const string ForkHint = "Look at what fork gives the child.";
        var opposite = modelWith(setting with { IsInherited = !setting.IsInherited });
        yield return setting.IsInherited
            ? new("not-inherited", $"does not give a child its parent's {noun}", ForkHint, opposite)
            : new("inherited", $"gives a child its parent's {noun}, and not the default", ForkHint, opposite);
        yield return new(
            "setting-ignored",
            $"treats all processes alike, whatever they give {setting.SetBy}()",
            $"Check that {setting.SetBy}() changes what the scheduler reads, and that the scheduler uses it.",
            modelWith(setting with { SetBy = "" }))
        { MakesAllEqual = true };
    }
}
