namespace Xv6.Kernel.Tests.Shell;

public sealed class ShellTests
{
    [Fact(Timeout = Patience)]
    public Task Pipes_redirections_lists_and_groups_work() => ConverseAsync(
        ("echo one two | cat | wc", "1 2 8\n"),
        ("echo long line > f; echo a>f; echo b >> f; cat < f", "a\nb\n"),
        ("(echo c; echo d) >> f; (cat f | grep .) | wc", "4 4 8\n"),
        ("echo background > g &", ""),
        ("cat g", "background\n"),
        ("cat < missing", "sh: cannot open missing\n"),
        ("mkdir d; cd d; /echo in > f; (cd ..); /cat f ../d/f", "in\nin\n"),
        ("cd nowhere", "cd: cannot enter nowhere\n"),
        ("", ""));

    [Fact(Timeout = Patience)]
    public Task A_line_that_is_wrong_runs_none_of_its_commands() => ConverseAsync(
        ("echo a; (echo b", "sh: syntax error: ( has no )\n"),
        ("echo a )", "sh: syntax error: ) has no (\n"),
        ("echo a |", "sh: syntax error: a command is missing\n"),
        ("echo a >", "sh: syntax error: a redirection needs a file\n"),
        ("echo" + string.Concat(Enumerable.Repeat(" a", 32)), "sh: syntax error: too many arguments\n"),
        (new string('(', 1000), "sh: syntax error: too many parentheses\n"),
        (string.Concat(Enumerable.Repeat("a&", 510)) + "|", "sh: syntax error: a command is missing\n"),
        (new string('(', 16) + "echo deep" + new string(')', 16), "deep\n"));

    [Fact(Timeout = Patience)]
    public Task The_utilities_do_their_jobs() => ConverseAsync(
        ("mkdir d; (echo abc; echo ac; echo xabbc y) > d/f; wc d/f", "3 4 15 d/f\n"),
        ("grep ^ab*c$ d/f", "abc\nac\n"),
        ("grep b.c d/f", "xabbc y\n"),
        ("ln d/f d/g; rm d/f; cat d/g | wc", "3 4 15\n"),
        ("ls d | grep ^g.*2.*15$ | wc | grep ^1.4 | wc", "1 3 7\n"),
        ("rm d/g d; ls | grep ^d | wc", "0 0 0\n"));

    [Fact(Timeout = Patience)]
    public Task PATH_is_searched_in_order_after_the_working_directory() => ConverseAsync(
        ("mkdir a b here; ln echo a/tool; ln wc b/tool; ln echo b/only; cd here", ""),
        ("only x", "only: Command not found.\n"),
        ("export PATH /a:/b/:/:", ""),
        ("tool /README; only x", "/README\nx\n"),
        ("export PATH /missing:/b:/a/:/", ""),
        ("echo a b | tool", "1 2 4\n"),
        ("ln /cat tool; echo a b | tool", "a b\n"),
        ("nothing", "nothing: Command not found.\n"));

    [Fact(Timeout = Patience)]
    public Task Each_export_replaces_PATH_and_nothing_else_does() => ConverseAsync(
        ("mkdir a a/b; ln echo a/say; ln echo a/b/deep", ""),
        ("  export   PATH   /a  ", ""),
        ("say one | cat; (say two)", "one\ntwo\n"),
        ("b/deep x", "b/deep: Command not found.\n"),
        ("say (", "sh: syntax error: commands need a ; between them\n"),
        ("export OTHER /b", "usage: export PATH DIRECTORY:DIRECTORY:...\n"),
        ("say kept", "kept\n"),
        ("export PATH /a/b: ; deep x; say x", "x\nsay: Command not found.\n"),
        ("export PATH " + string.Concat(Enumerable.Repeat("/no:", 250)) + "/a", ""),
        ("say last", "last\n"),
        ("export PATH", ""),
        ("say x", "say: Command not found.\n"));

    private static async Task ConverseAsync(params (string Command, string Reply)[] dialogue)
    {
        await using var machine = await Guest.BootAsync();
        foreach (var (command, reply) in dialogue)
        {
            Assert.Equal((command, reply), (command, await machine.RunAsync(command, Cancellation)));
        }
    }
}
