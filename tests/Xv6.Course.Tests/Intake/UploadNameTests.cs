using Xv6.Course.Intake;

namespace Xv6.Course.Tests.Intake;

public sealed class UploadNameTests
{
    [Theory]
    [InlineData("222_0111.patch", "222 0111", "111_222", 0)]
    [InlineData("111-222 (3).tar.gz", "111 222", "111_222", 3)]
    [InlineData("111_222-1.patch.txt", "111 222", "111_222", 1)]
    [InlineData("111_222_v2.zip", "111 222", "111_222", 2)]
    [InlineData("s111_A222X.patch", "s111 A222X", "A222X_S111", 0)]
    [InlineData("111_222.tar-1.gz", "111 222", "111_222", 1)]
    [InlineData("work_20240301_101500.patch", "", null, 0)]
    [InlineData("111_222_20240301_1015.patch", "111 222", null, 0)]
    [InlineData("1_2.patch", "1 2", "1_2", 0)]
    [InlineData("task1_111_222.patch", "111 222", null, 0)]
    [InlineData("ID1_ID2.patch", "", null, 0)]
    [InlineData("0001-add-wait2.patch", "", null, 0)]
    [InlineData("1.patch", "", null, 0)]
    public void A_files_name_tells_its_students_and_what_it_replaces(string file, string ids, string? team, int version)
    {
        var name = UploadName.OfFile(file);

        Assert.Equal((ids, team, version), (string.Join(' ', name.Students), name.Team, name.Version));
    }
}
