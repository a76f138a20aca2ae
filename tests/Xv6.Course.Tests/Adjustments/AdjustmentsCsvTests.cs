using System.Text;
using Xv6.Course.Adjustments;
using Xv6.Course.Results;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Adjustments;

public sealed class AdjustmentsCsvTests : IDisposable
{
    private const string Header = "submission,item,points,reason\n";

    private readonly ScratchDirectory scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Header + "111,,-2.5,très tard", "utf-8")]
    [InlineData("\uFEFFSubmission;Item;Points;Reason\r\n111;;\u22122,5;très tard\r\n;;;\r\n", "utf-8")]
    [InlineData("sep=,\nreason, points ,name,item,submission\n\"très\ntard\",\"'-2,50\",One,,111\n", "utf-8")]
    [InlineData("\uFEFFsubmission\titem\tpoints\treason\r\n111\t\t-2.499999\ttrès tard\r\n", "utf-16")]
    [InlineData("Marks\r" + "submission,item,points,reason\r111,,-2.5,très tard\r", "latin1")]
    public void A_spreadsheets_file_is_read_as_it_was_meant(string text, string encoding)
    {
        var row = Assert.Single(Read(text, encoding));

        Assert.Equal(new Adjustment("111", "", -2.5m, "très tard"), row with { Source = null });
        Assert.Equal(encoding == "latin1" ? 1 : 0, warnings.Count);
    }

    [Theory]
    [InlineData("", "has no header")]
    [InlineData("111,,-5,late", "has no header")]
    [InlineData("111,,-5,late\n" + Header, "line 1: It stands above")]
    [InlineData("submission,item,points,reason,points\n", "line 1: Two columns")]
    [InlineData(Header + "1,,1,\"two\r\nlines\"\r\n\r\n111,,10%,late", "line 5: '10%' is not a number")]
    [InlineData(Header + "111,oral,,", "line 2: It has no points")]
    [InlineData(Header + ",oral,1,", "line 2: It names no submission")]
    [InlineData(Header + "111,oral,7,5,good", "line 2: A ',' seems to split")]
    [InlineData(Header + "111,oral,7,5", "line 2: A ',' seems to split")]
    [InlineData(Header + "111,,-5,\"late\n222,,-3,late\n", "line 2: A quotation mark")]
    [InlineData(Header + "111,,-5,\"late\n222,,-3,\"late\n", "line 2: A quotation mark")]
    public void What_could_be_misread_is_refused_with_its_line(string text, string why) =>
        Assert.Contains(why, Assert.Throws<InputException>(() => Read(text, "utf-8")).Message);

    private IReadOnlyList<Adjustment> Read(string text, string encoding)
    {
        File.WriteAllBytes(scratch["staff.csv"], Encoding.GetEncoding(encoding).GetBytes(text));
        return AdjustmentsCsv.Read(scratch["staff.csv"], warnings.Add);
    }
}
