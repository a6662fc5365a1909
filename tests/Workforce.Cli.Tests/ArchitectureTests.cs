using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Workforce.Cli.Tests;

/// <summary>Holds the source to docs/architecture.md. A file depends on the namespaces that it names.</summary>
public sealed class ArchitectureTests
{
    /// <summary>The run store holds these classes' full names, so they cannot move.</summary>
    private const string StoredJobs = "Workforce.Service/Running/Jobs.cs";

    private static readonly SourceFile[] Files =
    [
        .. Directory
            .GetFiles(Path.Join(Manual.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Path.Join(Manual.Root, "src"), path).Replace('\\', '/'))
            .Where(path => path.Split('/')[1] is not ("bin" or "obj"))
            .Select(path => new SourceFile(path, Manual.Text($"src/{path}"))),
    ];

    [Fact]
    public void Namespaces_follow_folders_but_for_public_types()
    {
        IEnumerable<string> astray = Files
            .Where(file => file.Namespace != "" && file.Namespace != file.Folder && file.Path != StoredJobs)
            .Where(file => !(file.IsPublic && file.Namespace == file.Project))
            .Select(file => file.Path);

        Assert.True(Files.Length > 100);
        Assert.Empty(astray);
    }

    [Fact]
    public void Folders_depend_one_way()
    {
        // A project's own namespace is its entrance, which may use every folder and be used by each.
        ILookup<string, string> uses = (
            from file in Files
            from used in file.Uses
            where file.Namespace != file.Project && used != file.Namespace
            select (file.Namespace, used)
        )
            .Distinct()
            .ToLookup(edge => edge.Namespace, edge => edge.used);

        Assert.Contains("Workforce.Search.Methods", uses["Workforce.Search.Running"]);
        Assert.Empty(
            from user in uses
            from used in user
            where Reaches(uses, used, user.Key, [])
            select $"{user.Key} uses {used}, which leads back"
        );
    }

    [Theory]
    [InlineData("Workforce.Search", "Workforce.Planning")]
    [InlineData("Workforce.Exact", "Workforce.Native Workforce.Planning Workforce.Service workforce")]
    [InlineData("Workforce.Planning", "Workforce.Service workforce")]
    [InlineData("Workforce.Formats", "Workforce.Experiments Workforce.Service workforce")]
    [InlineData("Workforce.Experiments", "Workforce.Service workforce")]
    [InlineData("Workforce.Service", "workforce")]
    public void Internals_are_shared_only_across_the_chosen_seams(string project, string friends)
    {
        IEnumerable<string> products = Assembly
            .Load(project)
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName)
            .Where(name => !Regex.IsMatch(name, @"\.(Tests|Testing|Benchmarks)$"));

        Assert.Equal(friends.Split(' '), products.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("Workforce.Service", "Workforce.Exact.Solving")]
    [InlineData("Workforce.Cli", "Workforce.Exact.Export")]
    public void A_front_end_uses_one_folder_of_the_exact_solver(string project, string folder)
    {
        IEnumerable<string> used = Files.Where(file => file.Project == project).SelectMany(file => file.Uses);

        Assert.Equal(
            [folder],
            used.Where(name => name.StartsWith("Workforce.Exact.", StringComparison.Ordinal)).Distinct()
        );
    }

    private static bool Reaches(ILookup<string, string> uses, string from, string to, HashSet<string> seen) =>
        from == to || (seen.Add(from) && uses[from].Any(next => Reaches(uses, next, to, seen)));

    private sealed record SourceFile(string Path, string Text)
    {
        public string Project => Path.Split('/')[0];

        public string Folder => string.Join('.', Path.Split('/')[..^1]);

        public string Namespace { get; } =
            Regex.Match(Text, @"^namespace (\S+);", RegexOptions.Multiline).Groups[1].Value;

        public bool IsPublic => Regex.IsMatch(Text, "^public ", RegexOptions.Multiline);

        public IEnumerable<string> Uses =>
            Regex
                .Matches(Text, @"^using (?:static |\w+ = )?(Workforce\.\w+\.\w+)", RegexOptions.Multiline)
                .Select(directive => directive.Groups[1].Value);
    }
}
