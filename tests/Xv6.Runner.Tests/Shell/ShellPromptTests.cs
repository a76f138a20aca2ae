using System.Text;
using Xv6.Runner.Shell;

namespace Xv6.Runner.Tests.Shell;

public sealed class ShellPromptTests
{
    [Theory]
    [InlineData("$ ", "ls", "unfinished$ ", "unfinished")]
    [InlineData("$ ", "ls", "a\n$ zombie!\n", "a\nzombie!\n")]
    [InlineData("$ ", "ls", "costs $ 5\n", null)]
    [InlineData("xv6> ", "ls", "a > b", null)]
    [InlineData("[9] % ", "ls", "7[10] % ", "7")]
    [InlineData("me@xv6:/$ ", "cd a; cat b", "a/bme@xv6:/a$ ", "a/b")]
    [InlineData("/$ ", "pwd", "/bin/$ ", "/bin")]
    [InlineData("/$ ", "cd bin", "/bin/$ ", "")]
    [InlineData("$ ", "cd bin", "bin$ ", "")]
    [InlineData("\e[32mok\e[0m> ", "false", "x\e[1;31mok\e[0m> ", "x")]
    [InlineData("ok> ", "false", "x\nfailed> ", "x\n")]
    [InlineData("λ ", "ls", "éλ ", "é")]
    public void Only_the_prompt_is_taken_out_of_a_reply(string first, string command, string reply, string? output)
    {
        var prompt = new ShellPrompt(ShellPrompt.Tail(Encoding.UTF8.GetBytes(first)));
        var bytes = Encoding.UTF8.GetBytes(reply);
        prompt.Expect(Encoding.UTF8.GetBytes($"{command}\n"));

        var found = prompt.Find(bytes, shellIsReading: false);

        Assert.Equal(output, found is { } range ? Encoding.UTF8.GetString(prompt.Remove(bytes, range)) : null);
    }
}
