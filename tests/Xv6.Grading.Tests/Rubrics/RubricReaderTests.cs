using System.Text;
using Xv6.Grading.Assignments;
using Xv6.Grading.Rubrics;
using Xv6.Hosting;
using Xv6.Scheduling.Policies;
using static Xv6.Grading.Tests.Rubrics.SampleRubric;

namespace Xv6.Grading.Tests.Rubrics;

public class RubricReaderTests
{
    private const string Head = "formatVersion: 1\ntitle: T\nchecks:\n  - id: a\n    title: A\n    points: 2\n";
    private const string Body = "    probe: say\n    expect: [{fact: ran, is: x}]\n";
    private const string Contest = "schedule: {P: 'begin, fork A, spin 9', A: spin 9}";

    [Fact]
    public void The_scheduling_rubric_is_worth_100_and_covers_every_task()
    {
        var checks = RubricReader.Read(AssignmentReader.Read(InRepository("assignments/scheduling"))).Checks;

        Assert.Equal(100, checks.Sum(check => check.MaxScore));
        Assert.Equal(
            "path arrows wait2 nice rr frr grt 3q sanity build".Split(' '),
            checks.Select(check => check.Id.Split('.')[0]).Distinct());
    }

    [Theory]
    [InlineData("lottery")]
    [InlineData("stride")]
    [InlineData("mlfq")]
    [InlineData("priority")]
    public void Each_other_scheduler_is_worth_100(string name) =>
        Assert.Equal(100, RubricReader.Read(AssignmentReader.Read(name)).Checks.Sum(check => check.MaxScore));

    [Fact]
    public void A_stored_rubric_of_format_1_opens_whole()
    {
        var rubric = Read(Stored(1));

        Assert.Equal([1.5m, 2, 3, 4, 0], rubric.Checks.Select(check => check.MaxScore));
        Assert.Equal(["probe"], rubric.Checks.Where(check => check.Hidden).Select(check => check.Id));
        Assert.Equal("steps", Assert.Single(rubric.Checks[1].Needs).Id);
        Assert.Equal(-3, rubric.Checks[4].Score(0));
    }

    [Fact]
    public void A_stored_rubric_of_format_2_opens_whole()
    {
        var rubric = Read(Stored(2));

        var policies = rubric.Assignment.Policies;
        Assert.Equal([1.5m, 2, 3, 4, 0, 5, 6], rubric.Checks.Select(check => check.MaxScore));
        Assert.Equal(["", "", "SCHEDULER=TWO"], policies.Take(3).Select(policy => policy.Build.Setting));
        Assert.Equal(("set_policy", 1), (policies[1].Call!.Call.Name, policies[1].Call!.Argument));
        Assert.Equal(
            [new("top", Discipline.LowestRatio, 2), new("bottom", Discipline.RoundRobin, 4)],
            ((QueuesModel)policies[2].Model!).Queues);
        Assert.Equal(new(5, 50), ((FeedbackModel)policies[4].Model!).Ageing);
        Assert.Equal("shares", Assert.Single(Assert.Single(rubric.Causes).Explains).Id);
        Assert.Empty(rubric.Warnings);
    }

    [Theory]
    [InlineData("model: fifo", "model: sjf", "round-robin, fifo, lowest-ratio, multilevel")]
    [InlineData("call: set_policy 1", "call: set_policy", "set_policy NUMBER")]
    [InlineData("call: set_policy 1", "call: getinfo 1", "takes nothing or one int")]
    [InlineData("SCHEDULER=TWO", "SCHEDULER=$(x)", "one variable to one word")]
    [InlineData("chosenBy: {call: set_policy 1}, ", "", "would be the same system")]
    [InlineData("loweredBy: lower", "loweredBy: nice", "a call that 'calls' declares")]
    [InlineData("  FIFO:", "  PLAIN:", "differ from")]
    [InlineData("int lower(void)", "lower", "not a C prototype")]
    [InlineData("queue: bottom", "queue: low", "top, bottom")]
    [InlineData("policies: [two]", "policies: [3Q]", "plain, FIFO, two")]
    [InlineData("getpid(), n", "pid, n", "the name of a parameter in: int weigh(int n)")]
    [InlineData("max: 31, default: 10", "max: 31, default: 40", "between 'min' and 'max'")]
    [InlineData("setBy: weigh, min: 0", "setBy: lower, min: 0", "takes one int")]
    [InlineData("step: 1000 / weight", "step: weight", "A global time needs")]
    [InlineData("slices: [1, 3]", "slices: [1]", "2 to 8 levels")]
    [InlineData("A: weigh 2,", "A: spin 2,", "A child makes calls")]
    [InlineData("sleep 2, spin 9", "wait", "only spin, sleep and make calls")]
    [InlineData("id: lost", "id: shares", "differ from every check's id")]
    [InlineData("explains: [shares]", "explains: [share]", "no check's id")]
    public void A_mistake_in_a_declaration_is_reported_with_its_line(string right, string wrong, string words)
    {
        var line = Stored(2).Split(right)[0].Count('\n') + 1;

        var message = Assert.Throws<InputException>(() => Read(Stored(2).Replace(right, wrong))).Message;

        Assert.Contains($"rubric.yaml:{line}: ", message);
        Assert.Contains(words, message);
    }

    [Theory]
    [InlineData("policies: [FRR], rules: [order], queue: low, " + Contest, "has no such queue")]
    [InlineData("policies: [RR], rules: [priority], " + Contest, "has only one queue")]
    [InlineData("policies: [GRT], rules: [turn], " + Contest, "no turns of a fixed length")]
    [InlineData("policies: [3Q], rules: [turn], " + Contest, "no process spins in a queue of turns")]
    [InlineData("policies: [3Q], rules: [priority], " + Contest, "in a queue below the highest")]
    [InlineData("policies: [3Q], rules: [order], queue: medium, " + Contest, "has two processes in it")]
    [InlineData("probe: say, expect: [{prints: '.*'}]", "matches any output")]
    [InlineData("probe: say, expect: [{fact: rann, absent: true}]", "reports 'rann'")]
    [InlineData("probe: say, expect: [{fact: ran, is: ran}]", "with itself")]
    public void A_check_that_cannot_fail_is_a_warning_in_format_1_and_an_error_since(string check, string reason)
    {
        var checks = $"checks:\n  - {{id: a, title: A, points: 1, {check}}}\n";
        var declarations = File.ReadAllText(InRepository("assignments/scheduling/rubric.yaml")).Split("checks:\n")[0];

        var warning = Assert.Single(Read($"formatVersion: 1\ntitle: T\n{checks}").Warnings);

        Assert.Contains("rubric.yaml:4: ", warning);
        Assert.Contains(reason, warning);
        Assert.Contains(reason, Assert.Throws<InputException>(() => Read(declarations + checks)).Message);
    }

    [Theory]
    [InlineData("    prob: say\n", 7, "'prob' means nothing")]
    [InlineData("    probe: nonesuch\n", 7, "no probe 'nonesuch'")]
    [InlineData("    probe: say\n", 7, "could not fail")]
    [InlineData(Body + "    needs: [b]\n", 9, "No automatic check above")]
    [InlineData(Body + "    needs: []\n    needsAny: []\n", 4, "exactly one of: needs, needsAny")]
    [InlineData(Body + "    policies: [RR, SJF]\n", 9, "RR, FRR, GRT, 3Q")]
    [InlineData(Body + "    hidden: maybe\n", 9, "true or false")]
    [InlineData(Body + "    instructionNanoseconds: 3\n", 9, "power of two")]
    [InlineData(Body + "    watch: sanity lines\n", 4, "exactly one of")]
    [InlineData(Body + "  - {id: a, title: B, points: 1, watch: sanity lines}\n", 9, "unlike every other id")]
    [InlineData(Body + "  - {id: b, title: B, points: \"1,5\", watch: sanity lines}\n", 9, "point for decimals")]
    [InlineData(Body + "    points: 3\n", 9, "not valid YAML")]
    [InlineData(Body + "\thidden: true\n", 9, "tab")]
    [InlineData("    probe: say\n    expect:\n      - {fact: n, min: 2 * x}\n", 9, "not a sum")]
    [InlineData("    probe: say\n    expect:\n      - {prints: \"(\"}\n", 9, "Invalid pattern")]
    [InlineData("    steps:\n      - {keys: <lift>, expect: [{screen: x}]}\n", 8, "no key <lift>")]
    [InlineData("    rules: [order]\n    schedule:\n      parent: begin\n      A: dance\n", 10, "'dance' is not")]
    [InlineData("    rules: [order]\n    schedule: {parent: \"fork A, begin\", A: wait}\n", 8, "woken once")]
    [InlineData(
        "    rules: [order]\n    schedule: {P: \"fork A, fork B, begin\", A: \"wait, wake B\", B: \"wait, wake A\"}\n",
        8,
        "for ever")]
    [InlineData("    rules: [order]\n    schedule: {P: \"begin, fork A, reap\", A: spin 1}\n", 8, "for ever")]
    [InlineData("    rules: [order]\n    schedule: {P: \"begin, fork A\", A: \"exit, spin 1\"}\n", 8, "come last")]
    [InlineData("    rules: [order]\n    schedule: {P: \"begin, fork A\", A: \"spin 40, exit\"}\n", 8, "20 ticks")]
    public void A_mistake_is_reported_with_its_line(string rest, int line, string words)
    {
        var message = Assert.Throws<InputException>(() => Read(Head + rest)).Message;

        Assert.Contains($"rubric.yaml:{line}: ", message);
        Assert.Contains(words, message);
    }

    [Fact]
    public void A_later_format_asks_for_a_later_tool() =>
        Assert.Contains("Update the tool", Assert.Throws<InputException>(() => Read("formatVersion: 3\n")).Message);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_rubric_saved_on_Windows_reads_the_same(string encoding)
    {
        var saved = Read((Head + Body).ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));

        Assert.Equal(Read(Head + Body).Checks[0].Definition, saved.Checks[0].Definition);
    }

    [Fact]
    public void Points_and_comments_are_no_part_of_a_definition_but_expectations_are()
    {
        var original = Read(Head + Body).Checks[0].Definition;

        Assert.Equal(original, Read(Head.Replace("points: 2", "points: 9 # more") + Body).Checks[0].Definition);
        Assert.NotEqual(original, Read(Head + Body.Replace("is: x", "is: y")).Checks[0].Definition);
    }
}
