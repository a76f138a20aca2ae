using System.Text;
using Xv6.Runner;

namespace Xv6.Kernel.Tests.Shell;

/// <summary>In the keys of these tests, &lt; and &gt; are the arrows, # is Backspace and ^ is Ctrl-U.</summary>
public sealed class EditingTests
{
    private const int Width = 80;

    // A line ends with a key that has not been printed before, so its echo shows that all the others have been read.
    private const string Sentinels = "!?@%*=+,_-~{";

    public static TheoryData<string> Inputs => ["keyboard", "\e[", "\eO"];

    [Theory(Timeout = Patience)]
    [MemberData(nameof(Inputs))]
    public async Task Typing_inserts_at_the_cursor_and_Enter_takes_the_whole_line(string input)
    {
        await using var machine = await Guest.BootAsync();
        foreach (var (keys, printed) in new[]
        {
            ("echo ac<b", "abc"),
            ("echo abxc<#", "abc"),
            ("cho a<<<<<<<<#e>>>>>>>>>b", "ab"),
            ("wrong<<^echo Right!", "Right!"),
        })
        {
            await SendAsync(machine, input, keys + "\n");

            Assert.Equal($"{printed}\n", await machine.ReadOutputAsync(Cancellation));
            string[] shown = [$"$ echo {printed}", printed, "$"];
            Assert.Equal(shown, (await machine.ReadScreenAsync(Cancellation)).ToString().Split('\n')[^3..]);
            Assert.Equal(shown, new SerialTerminal(machine.Transcript).Rows.TakeLast(3));
        }
    }

    [Theory(Timeout = Patience)]
    [InlineData("keyboard", 2)]
    [InlineData("\e[", 12)]
    public async Task Random_edits_across_wraps_and_scrolls_show_the_line_as_it_will_run(string input, int lines)
    {
        // Start on the last row, and with the console's queue about to wrap round.
        var random = new Random(1);
        await using var machine = await Guest.BootAsync();
        await machine.RunAllAsync(Enumerable.Repeat("echo " + new string('x', 1000), 4));

        for (var round = 0; round < lines; round++)
        {
            var before = machine.Transcript;
            var last = Sentinels[round];
            var keys = RandomKeys(random) + last;
            var (line, cursor) = Edit(keys);
            await SendAsync(machine, input, keys);
            await machine.WaitForAsync($"{last}", Cancellation);
            var screen = await machine.ReadScreenAsync(Cancellation);

            var expected = $"$ {line}".Chunk(Width).Select(row => new string(row).TrimEnd()).ToList();
            Assert.EndsWith(string.Join('\n', expected), screen.ToString());
            foreach (var width in new[] { Width, 132 })
            {
                var top = new SerialTerminal(before, width).Cursor.Row;
                var terminal = new SerialTerminal(machine.Transcript, width);
                Assert.Equal(string.Join('\n', expected), string.Join('\n', terminal.Rows.Skip(top)).TrimEnd());
                Assert.Equal((top + ((cursor + 2) / Width), (cursor + 2) % Width), terminal.Cursor);
            }

            await SendAsync(machine, input, "\n");
            Assert.Equal($"{line}: Command not found.\n", await machine.ReadOutputAsync(Cancellation));
        }
    }

    [Fact(Timeout = Patience)]
    public async Task Other_escape_sequences_and_keys_are_dropped()
    {
        await using var machine = await Guest.BootAsync();

        Assert.Equal(
            "abcdefg\n", await machine.RunAsync("echo a\e[Ab\e[3~c\e[1;5Dd\eOPe\e]0;title\af\exg\e[1", Cancellation));
        await machine.PressAsync([.. Key.For("echo a"), Key.Up, Key.Down, .. Key.For("b\n")], Cancellation);
        Assert.Equal("ab\n", await machine.ReadOutputAsync(Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task A_full_line_takes_no_more_until_some_of_it_is_erased()
    {
        await using var machine = await Guest.BootAsync();

        var output = await machine.RunAsync($"echo {new string('a', 1100)}\e[Db\bc", Cancellation);

        Assert.Equal($"{new string('a', 1015)}ca\n", output);
    }

    [Fact(Timeout = Patience)]
    public async Task Control_P_lists_the_processes_and_leaves_the_line_to_be_run()
    {
        await using var machine = await Guest.BootAsync();

        await machine.PressAsync([.. Key.For("echo a"), Key.Control('p'), .. Key.For("b\n")], Cancellation);

        Assert.Equal("\n1 sleeping init\n2 sleeping sh\nb\nab\n", await machine.ReadOutputAsync(Cancellation));
    }

    private static Task SendAsync(Machine machine, string input, string keys) =>
        input == "keyboard"
            ? machine.PressAsync(
                keys.Select(key => key switch
                {
                    '<' => Key.Left,
                    '>' => Key.Right,
                    '#' => Key.Backspace,
                    '^' => Key.Control('u'),
                    _ => Key.For($"{key}")[0],
                }),
                Cancellation)
            : machine.TypeAsync(
                keys.Replace("<", $"{input}D").Replace(">", $"{input}C").Replace('#', '\x7f').Replace('^', '\x15'),
                Cancellation);

    /// <summary>Most of a row of letters, and then runs of all kinds of key.</summary>
    private static string RandomKeys(Random random)
    {
        string Letters(int count) => random.GetString("abcdefghijklmnopqrstuvwxyz", count);
        var runs = Enumerable.Range(0, 16).Select(_ => random.Next(6) switch
        {
            0 or 1 => new string('<', random.Next(20)),
            2 => new string('>', random.Next(20)),
            3 => new string('#', random.Next(10)),
            _ => Letters(random.Next(25)),
        });
        return Letters(75) + string.Concat(runs);
    }

    private static (string Line, int Cursor) Edit(string keys)
    {
        var line = new StringBuilder();
        var cursor = 0;
        foreach (var key in keys)
        {
            if (key is '<' or '>')
            {
                cursor = Math.Clamp(cursor + (key == '<' ? -1 : 1), 0, line.Length);
            }
            else if (key != '#')
            {
                line.Insert(cursor++, key);
            }
            else if (cursor > 0)
            {
                line.Remove(--cursor, 1);
            }
        }

        return (line.ToString(), cursor);
    }
}
