using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Intake;

/// <summary>Lays the files that a student changed over the base, and says what went where.</summary>
internal static class ChangedFilesReader
{
    private const int MostListed = 60;

    /// <summary>A shorter file of the base may be a stub that students are meant to replace whole.</summary>
    private const int LinesForComparison = 20;

    /// <returns>The work on each of the bases that the files fit best, as for a patch.</returns>
    /// <exception cref="InputException">They fit none. The message is about the present base.</exception>
    public static IReadOnlyList<StudentWork> Read(IReadOnlyList<InputFile> files, KnownBases bases)
    {
        List<(StudentWork Work, int Distance)> attempts = [];
        List<InputException> complaints = [];
        foreach (var original in bases.All.Concat(bases.ForOtherArchitectures))
        {
            try
            {
                var work = LayOver(files, original);
                attempts.Add((work, Distance(work)));
            }
            catch (InputException complaint)
            {
                complaints.Add(complaint);
            }
        }

        if (attempts.Count == 0)
        {
            throw complaints[0];
        }

        var least = attempts.Min(attempt => attempt.Distance);
        var best = attempts.Where(attempt => attempt.Distance == least).Select(attempt => attempt.Work).ToList();
        List<StudentWork> chosen = [];
        foreach (var work in best.Exists(IsUsual) ? best.FindAll(IsUsual) : best)
        {
            // Trees that differ only in their documents would get the same mark.
            if (!chosen.Exists(other => other.Tree.Differences(work.Tree).All(FileKinds.IsDocument)))
            {
                chosen.Add(work);
            }
        }

        return chosen;

        bool IsUsual(StudentWork work) => bases.All.Contains(work.Base);
    }

    private static int Distance(StudentWork work) => work.Base.Differences(work.Tree).Sum(
        path => new SourceLines(work.Tree[path]!.Content).DistanceTo(new(work.Base[path]?.Content)));

    private static StudentWork LayOver(IReadOnlyList<InputFile> entries, FileTree original)
    {
        var wanted = entries.Where(entry => !entry.IsLink && !FileKinds.IsIgnored(entry.Name, original.Has)).ToList();
        var files = ReadAll(wanted.FindAll(ChangedFiles.IsSource));
        var usual = NewFilePlaces.MakefileOf(original);
        var own = files.Where(file => FileKinds.IsMakefile(ChangedFiles.PlainName(file.Name)))
            .Where(file => file.Lines.ComesFrom(new(usual)))
            .MaxBy(file => (!file.Content.SequenceEqual(usual), ChangedFiles.CopyNumber(file.Name)));
        var places = new NewFilePlaces(original, own?.Content ?? usual);
        files.AddRange(ReadAll(wanted.FindAll(IsData)));

        var byTarget = new ChangedFilePlacer(original, files, places).Place().ToLookup(each => each.Target);
        var placed = byTarget.Select(rivals => Choose([.. rivals], original[rivals.Key]))
            .OrderBy(each => each.Target, StringComparer.Ordinal).ToList();
        var tree = placed.Aggregate(original, (laid, each) => laid.With(
            each.Target,
            each.File.Content,
            original[each.Target]?.Executable ?? FileTree.IsScript(each.File.Content)));
        var leftOut = wanted.Concat(entries.Where(entry => entry.IsLink)).Select(entry => entry.Path)
            .Except(placed.Select(each => each.File.Path));
        var guessed = placed.Where(each => each.IsGuess).Select(each => each.Target).ToList();
        var numbered = placed.Where(each => byTarget[each.Target].Any(rival => IsEarlierCopy(rival.File, each.File)));
        return new StudentWork(original, tree)
            .WithNote($"Laid over the base: {ShortList.Of(placed.Select(Describe), MostListed)}.")
            .WithNote("Placed by its kind, since neither the Makefile nor an #include names it", guessed)
            .WithNote("Left out", leftOut)
            .WithFlag("No Makefile was handed in, and the base's does not build", own is null ? guessed : [])
            .WithFlag("Taken as the latest copy by the number in its name", numbered.Select(each => each.File.Path))
            .WithFlag(
                "It has little in common with the file that it replaces, so it may be from another base",
                placed.Where(IsStranger).Select(Describe));

        // A student's README is a report, and not a new version of the file that the base puts on the disk.
        bool IsData(InputFile file) =>
            !ChangedFiles.IsSource(file) && !(FileKinds.IsDocument(file.Name) && original.Has(file.Name))
            && file.Size <= UploadLimits.UnusedFileBytes && places.ByMakefile(file.Name).Count > 0;

        bool IsStranger(Placement each) =>
            new SourceLines(original[each.Target]?.Content) is { Count: >= LinesForComparison } replaced
            && !each.File.Lines.ComesFrom(replaced);

        string Describe(Placement each) =>
            (each.File.Path == each.Target ? each.Target : $"{each.File.Path} as {each.Target}")
            + (original.Has(each.Target) ? "" : " (new)");
    }

    private static List<ChangedFile> ReadAll(List<InputFile> files)
    {
        UploadLimits.RequireCount(files.Count, UploadLimits.SourceFiles, "source files");
        UploadLimits.RequireBytes(files.Sum(file => file.Size), UploadLimits.SourceBytes, "The size of the sources");
        return files.ConvertAll(file =>
        {
            var content = file.Read();
            if (ChangedFiles.IsSource(file))
            {
                WrongFiles.RefuseAsSource(file.Name, content);
            }

            return new ChangedFile(file.Path, TextNormalizer.Normalize(content));
        });
    }

    /// <summary>Of several files for one place, the one that is the student's work on the base's.</summary>
    private static Placement Choose(List<Placement> rivals, TreeFile? replaced)
    {
        if (replaced is not null)
        {
            Prefer(file => file.Lines.ComesFrom(new(replaced.Content)));
            Prefer(file => !file.Content.SequenceEqual(replaced.Content));
        }

        var last = rivals.MaxBy(each => ChangedFiles.CopyNumber(each.File.Name))!;
        return rivals.TrueForAll(
            each => each.File.Content.SequenceEqual(last.File.Content) || IsEarlierCopy(each.File, last.File))
            ? last
            : throw new InputException(
                $"The upload holds several versions of {last.Target}: "
                + $"{ShortList.Of(rivals.Select(each => each.File.Path))}. Hand in only one, or name the folder that "
                + "counts with --tree.");

        void Prefer(Func<ChangedFile, bool> test) =>
            rivals = rivals.FindAll(each => test(each.File)) is [_, ..] better ? better : rivals;
    }

    private static bool IsEarlierCopy(ChangedFile file, ChangedFile later) =>
        TreePath.Folder(file.Path) == TreePath.Folder(later.Path)
        && ChangedFiles.CopyNumber(file.Name) < ChangedFiles.CopyNumber(later.Name)
        && !file.Content.SequenceEqual(later.Content);
}
