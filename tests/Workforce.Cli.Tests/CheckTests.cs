using System.Text.Json.Nodes;

namespace Workforce.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private const string NoWorkOnMondays = "contracts.crew.days=[tue]";

    private readonly Sandbox _box = new();

    public CheckTests() => _box.Write("roster.csv", "worker,day,task\ncrew-1,1,dig\ncrew-1,2,dig\n");

    public void Dispose() => _box.Dispose();

    [Fact]
    public void A_bent_limit_is_told_with_its_worker_and_price_and_breaks_no_rule()
    {
        _box.Write(
            "overtime.yaml",
            """
            calendar: {days: 7}
            tasks: [{name: dig, hours: 8}]
            contracts: [{name: crew, hourlyCost: 10}]
            workers: [{name: ann, contract: crew}]
            limits: [{count: hours, max: 10, cost: 5, name: overtime}]
            """
        );
        _box.Write("two.csv", "worker,day,task\nann,1,dig\nann,2,dig\n");

        string summary = _box.Run("check", "overtime.yaml", "two.csv").Expect(0).Output;
        JsonNode json = JsonNode.Parse(_box.Run("check", "overtime.yaml", "two.csv", "--json").Expect(0).Output);

        Assert.Matches(@"Money paid +160.00", summary);
        Assert.Contains("30.00  overtime: ann works 16 h in 7 days", summary, StringComparison.Ordinal);
        JsonNode bent = Assert.Single(json["bent"].AsArray());
        Assert.Equal(
            ("overtime", "ann", 6, 30),
            ((string)bent["limit"], (string)bent["worker"], (int)bent["amount"], (int)bent["cost"])
        );
        Assert.Equal((30, 160), ((double)json["cost"]["limits"], (double)json["moneyPaid"]));
    }

    [Fact]
    public void A_name_is_found_with_its_accent_stored_apart()
    {
        _box.Write("mac.csv", "worker,day,task\nZoe\u0308,1,dig\n");

        _box.Run("check", "tiny.yaml", "mac.csv", "--set", "workers=[{name: Zo\u00EB, contract: crew}]").Expect(0);
    }

    [Fact]
    public void An_edited_roster_gets_the_files_of_a_solve_and_its_own_file_stays()
    {
        string edited = _box.Read("roster.csv");

        _box.Run("check", "tiny.yaml", "roster.csv", "--out", ".", "--set", "calendar.publishDays=1").Expect(0);

        Assert.Equal(edited, _box.Read("roster.csv"));
        Assert.Equal(
            ["calendars", "published.csv", "report.html", "result.json", "roster.csv", "roster.xlsx", "tiny.yaml"],
            _box.List(".")
        );
        Assert.Equal(2, _box.Read("published.csv").Count('\n'));
        Assert.Equal(1, (int)_box.Json("result.json")["publishDays"]);
        Assert.DoesNotMatch("Left to save|OR-Tools", _box.Read("report.html"));
    }

    [Fact]
    public void Nothing_is_published_from_a_roster_that_breaks_a_rule()
    {
        _box.Run("check", "tiny.yaml", "roster.csv", "--out", "out", "--set", NoWorkOnMondays).Expect(3);

        Assert.Equal(["report.html", "roster.xlsx"], _box.List("out"));
        Assert.Contains("breaks the rules in 1 place", _box.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_roster_that_ends_with_the_published_days_is_told_so()
    {
        _box.Write("published.csv", "worker,day,task\ncrew-1,1,dig\n");

        Reply reply = _box.Run("check", "tiny.yaml", "published.csv", "--set", "calendar.publishDays=1").Expect(0);

        Assert.Contains("Nobody works in the look-ahead", reply.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_legal_roster_is_priced_by_part()
    {
        string summary = _box.Run("check", "tiny.yaml", "roster.csv").Expect(0).Output;

        Assert.Matches(@"crew +1 +of 2", summary);
        Assert.Matches(@"Fixed pay +100\.00\s+Covering shortages +80\.00\s+Total +180\.00", summary);
        Assert.Contains("1 shift (8 h)", summary, StringComparison.Ordinal);
        Assert.Contains("The roster keeps every rule.", summary, StringComparison.Ordinal);
    }

    [Fact]
    public void A_broken_rule_is_listed_with_its_worker_and_day()
    {
        string summary = _box.Run("check", "tiny.yaml", "roster.csv", "--set", NoWorkOnMondays).Expect(3).Output;
        JsonNode json = JsonNode.Parse(
            _box.Run("check", "--json", "--set", NoWorkOnMondays, "tiny.yaml", "roster.csv").Expect(3).Output
        );

        Assert.Contains("days, day 1 (Mon 2027-02-01): crew-1 has dig", summary, StringComparison.Ordinal);
        Assert.Equal("2027-02-01", (string)Assert.Single(json["broken"].AsArray())["date"]);
        Assert.Equal(180, (double)json["cost"]["total"], 9);
        Assert.Equal(1, (int)json["hired"]["crew"]);
    }

    [Theory]
    [InlineData("de_DE.UTF-8")]
    [InlineData("tr_TR.UTF-8")]
    public void The_answer_is_the_same_in_any_locale(string locale)
    {
        string[] arguments = ["check", "tiny.yaml", "roster.csv", "--set", "contracts.crew.fixedCost=1234.5"];
        _box.Variables["LC_ALL"] = locale;

        Assert.Matches(@"Total +1,314\.50", _box.Run(arguments).Expect(0).Output);
    }

    [Fact]
    public void Text_cannot_steer_the_terminal()
    {
        Reply reply = _box.Run("check", "\u001b]0;title\u0007\u202e[red].yaml", "roster.csv").Expect(2);

        Assert.Contains(@"\u001b]0;title\u0007\u202e[red].yaml", reply.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', reply.Errors);
    }
}
