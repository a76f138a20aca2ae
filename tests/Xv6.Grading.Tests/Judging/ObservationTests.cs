using Xv6.Grading.Expectations;

namespace Xv6.Grading.Tests.Judging;

public class ObservationTests
{
    [Fact]
    public void A_fact_is_found_among_debugging_messages()
    {
        var observation = Observation.Of($"tick 5\nswitch @@ {Observation.Line("rtime=7", "s")}\r\ndone", "s");

        Assert.Equal(7, observation.Number("rtime"));
        Assert.Equal("tick 5\nswitch @@ done\n", observation.Text);
    }

    [Fact]
    public void A_fact_without_the_secret_is_only_text()
    {
        var canned = $"PASS\n{Observation.Line("rtime=7", "another kernel's")}\n@@rtime=7@00000000\n@@@12345678\n";

        Assert.Empty(Observation.Of(canned, "s").Facts);
    }

    [Theory]
    [InlineData("life - 2", null, true)]
    [InlineData("life - 1", null, false)]
    [InlineData(null, "life - 3", false)]
    [InlineData("unreported", null, false)]
    public void Bounds_are_sums_of_facts_and_a_missing_fact_meets_none(string? least, string? most, bool met)
    {
        var observation = Observation.Of($"{Observation.Line("life=10", "s")}\n{Observation.Line("ran=8", "s")}", "s");
        var expectation = new FactWithin(
            "ran",
            least is null ? null : Sum.Parse(least),
            most is null ? null : Sum.Parse(most));

        Assert.Equal(met, expectation.Judge(observation).Met);
    }
}
