using System.Text;
using Xv6.Runner.Serial;

namespace Xv6.Runner.Tests.Serial;

public sealed class SerialLineTests
{
    [Fact]
    public void Markers_are_taken_out_wherever_the_reads_divide_them()
    {
        var unfinished = $"\e_xv6:{new string('x', 50)}";
        var sent = Encoding.UTF8.GetBytes($"a\e[A\e\e_xv6:reader sh\e\\b{unfinished}\e_xv6:output\e\\c");
        for (var size = 1; size <= sent.Length; size++)
        {
            using var spool = new MemoryStream();
            var line = new SerialLine(spool);
            foreach (var piece in sent.Chunk(size))
            {
                spool.Write(piece);
                spool.Position -= piece.Length;
                line.Receive(int.MaxValue);
            }

            Assert.Equal($"a\e[A\eb{unfinished}c", line.Tail(1000));
            Assert.Equal(
                [new(5, ConsoleMarker.Reader, "sh"), new(6 + unfinished.Length, ConsoleMarker.Output, "")],
                line.Markers);
        }
    }
}
