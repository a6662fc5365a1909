using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Workforce.Cli.Tests;

public sealed class ManualTests : IDisposable
{
    // Solves stop at their first bound, a service goes to the background, and a refused request is a failure.
    private const string Prelude = """
        set -o pipefail
        workforce() {
          case $1 in
            solve) command workforce "$@" --gap 99% ;;
            analyze) command workforce "$@" --time-limit 5 ;;
            backtest) command workforce "$@" --periods 1 $([[ $* == *--gap* ]] || echo --gap 99%) ;;
            serve)
              env workforce "$@" --urls http://127.0.0.1:5170 >serve.log 2>&1 &
              trap "kill $!; wait" EXIT
              until grep -q Listening serve.log; do kill -0 $!; sleep 0.2; done ;;
            *) command workforce "$@" ;;
          esac
        }
        curl() { command curl --noproxy '*' --fail --show-error "$@"; }

        """;

    private readonly Sandbox _box = new();

    public static TheoryData<string> PagesWithCommands =>
        [.. Manual.Pages.Where(page => Manual.Blocks(page, "sh").Any())];

    public void Dispose() => _box.Dispose();

    [SkippableTheory]
    [MemberData(nameof(PagesWithCommands))]
    public void A_page_s_commands_run_in_order_and_print_what_it_shows(string page)
    {
        string script = string.Concat(Manual.Blocks(page, "sh"));
        Skip.IfNot(
            OperatingSystem.IsLinux() && _box.Shell("command -v curl && command -v python3").ExitCode == 0,
            "Needs Linux, curl and Python."
        );
        using var port = new TcpListener(IPAddress.Loopback, 0);
        port.Start();
        string free = ((IPEndPoint)port.LocalEndpoint).Port.ToString(CultureInfo.InvariantCulture);
        port.Stop();
        (_box.Variables["BUILT"], _box.Variables["CHECKOUT"]) = (Sandbox.Configs, Manual.Root);

        Reply reply = _box.Shell(
                "cp -r \"$BUILT\" \"$CHECKOUT/scripts\" .\n"
                    + (Prelude + script).Replace("5170", free, StringComparison.Ordinal)
            )
            .Expect(0);

        Assert.All(Manual.Blocks(page, "text"), shown =>
            Assert.Contains(shown, reply.Output + reply.Errors, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_of_the_project()
    {
        static IEnumerable<string> Anchors(string file) =>
            Regex
                .Matches(File.ReadAllText(file), "^#+ (.*?)\r?$", RegexOptions.Multiline)
                .Select(heading =>
                    Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), "[^a-z0-9 -]", "").Replace(' ', '-')
                );

        Assert.All(Manual.Pages, page =>
            Assert.All(Regex.Matches(Manual.Text(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)"), link =>
            {
                string file = Path.GetFullPath(
                    link.Groups[1].Length == 0 ? Path.GetFileName(page) : link.Groups[1].Value,
                    Path.GetDirectoryName(Path.Join(Manual.Root, page))
                );
                Assert.True(
                    File.Exists(file)
                        && file.StartsWith(Manual.Root, StringComparison.Ordinal)
                        && (link.Groups[2].Length == 0 || Anchors(file).Contains(link.Groups[2].Value)),
                    link.Value
                );
            })
        );
    }

    [Fact]
    public void The_problem_that_opens_the_format_s_page_solves()
    {
        _box.Write("page.yaml", Manual.Blocks("docs/problem-format.md", "yaml").First());

        _box.Run("solve", "page.yaml", "--gap", "99%").Expect(0);
    }
}
