namespace Workforce.Cli.Tests;

/// <summary>What each release offered to programs, as listed in tests/Releases, is still there.</summary>
public sealed class SurfaceTests
{
    private static readonly string[] Releases = Directory.GetDirectories(Path.Join(Manual.Root, "tests", "Releases"));

    // The build holds the code to these files, so a member can go only with its line.
    [Fact]
    public void No_public_member_is_gone()
    {
        string[] now =
        [
            .. Directory
                .GetDirectories(Path.Join(Manual.Root, "src"))
                .SelectMany(project => Directory.GetFiles(project, "PublicAPI.*.txt"))
                .SelectMany(File.ReadLines),
        ];

        Assert.Empty(Recorded("library.txt").Except(now));
        Assert.DoesNotContain(now, line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
    }

    [Fact]
    public void No_command_or_flag_is_gone()
    {
        using var box = new Sandbox();
        foreach (
            IGrouping<string, string[]> command in Recorded("commands.txt")
                .Select(line => line.Split(' '))
                .GroupBy(words => words[0])
        )
        {
            string[] help = box.Run(command.Key, "--help").Expect(0).Output.Split();

            Assert.Equal(command.Key, help[Array.IndexOf(help, "workforce") + 1]);
            Assert.Empty(command.SelectMany(words => words[1..]).Except(help));
        }
    }

    private static string[] Recorded(string list)
    {
        string[] lines = [.. Releases.SelectMany(release => File.ReadLines(Path.Join(release, "surface", list)))];
        Assert.NotEmpty(lines);
        return lines;
    }
}
