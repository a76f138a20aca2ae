namespace Xv6.Grading.Assignments;

/// <summary>What a tree starts as.</summary>
internal enum TreeOrigin
{
    /// <summary>Our kernel, with no assignment done.</summary>
    Kernel,

    /// <summary>Our kernel as it stands in xv6/, with its marked solution.</summary>
    SolvedKernel,

    /// <summary>The assignment's handout.</summary>
    Handout,
}

/// <summary>How an assignment's handout or solution is made.</summary>
internal abstract record TreeRecipe
{
    /// <summary>It is a whole tree in a folder.</summary>
    internal sealed record InFolder(string Path) : TreeRecipe;

    /// <summary>It is another tree, perhaps with a patch applied.</summary>
    internal sealed record Derived(TreeOrigin Origin, string? PatchPath = null) : TreeRecipe
    {
        /// <summary>By an architecture's id, a further patch for that one alone.</summary>
        public IReadOnlyDictionary<string, string> OwnPatchPaths { get; init; } = new Dictionary<string, string>();
    }
}
