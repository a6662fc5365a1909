using System.Text;
using Workforce.Core;
using Workforce.Core.Text;

namespace Workforce.Formats.Tests;

public sealed class DocumentTests
{
    private const string Json = """
        {
          "calendar": {"days": 7}, // a comment
          "tasks": [{"name": "fr\u00fch"}, {"name": 1001}],
          "contracts": [{"name": "full", "pool": 1, "fixedCost": null,
            "hourlyCost": 1.25e1}],
        }
        """;

    [Theory]
    [InlineData("p.json")]
    [InlineData("upload")]
    public void Json_is_read_with_its_lines(string name)
    {
        Problem problem = new Input(Json, name).Read();

        Assert.Equal(["früh", "1001"], problem.Tasks.Select(task => task.Name));
        Assert.Equal(12.5, problem.Workers[0].HourlyCost);
        new Input(Json.Replace("1.25e1", "-1", StringComparison.Ordinal), name).Fails(
            $"{name}:5: contracts[0].hourlyCost: -1 is negative."
        );
    }

    [Theory]
    [InlineData("p.json", "{\n\"a\": 1\n\"b\": 2}", "p.json:3: This is not valid JSON")]
    [InlineData("p.json", "{} {}", "p.json:1: This is not valid JSON")]
    [InlineData("p.json", "{\"a\": \"\\ud800\"}", "p.json:1: This is not valid JSON")]
    [InlineData("p.json", " ", "p.json: The file is empty.")]
    [InlineData("p.yaml", "# nothing\n", "p.yaml: The file is empty.")]
    [InlineData("p.yaml", "a: 1\nb: c: d\n", "p.yaml:2: This is not valid YAML")]
    [InlineData(
        "p.yaml",
        "a: 1\nb: 2\nc:\n\t- d: 3\n",
        "p.yaml:4: This is not valid YAML: this line is indented with a tab."
    )]
    [InlineData("p.yaml", "a:\u00A01\nb: 2\n", "p.yaml:1: This is not valid YAML: this line has a no-break space")]
    [InlineData(
        "p.yaml",
        "a: 1\nb:\u00A02\nc: 3\n",
        "p.yaml:2: This is not valid YAML: this line has a no-break space"
    )]
    [InlineData("p.yaml", "a: &a [*a]\n", "p.yaml:1: The alias '*a' has no anchor before it.")]
    [InlineData("p.yaml", "a: 1\n---\nb: 2\n", "p.yaml:3: A second document starts here.")]
    [InlineData("r.csv", "worker,day,task\nann,1,late\n", "r.csv:1: This is not a problem file.")]
    public void A_malformed_document_is_refused_at_its_line(string name, string text, string error) =>
        new Input(text, name).Fails(error);

    [Theory]
    [InlineData("p.json")]
    [InlineData("p.yaml")]
    public void Deep_nesting_is_refused(string name) =>
        new Input(new string('[', 100_000), name).Fails($"{name}:1: Values are nested more than 32 deep.");

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        string text =
            "a0: &a0 x\n"
            + string.Concat(
                Enumerable.Range(1, 30).Select(i => Message.Of($"a{i}: &a{i} [*a{i - 1}, *a{i - 1}, *a{i - 1}]\n"))
            );

        Assert.Contains("limit of 2,000,000 values", new Input(text).Fails("p.yaml:"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_problem_file_may_be_in_UTF_16() =>
        Assert.Equal(
            "Zoë",
            new Input("")
                .With(
                    "p.yaml",
                    [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Input.Base + "\nname: Zoë")]
                )
                .Read()
                .Name
        );

    [Fact]
    public void An_override_changes_one_use_of_an_alias_and_leaves_the_others()
    {
        Input input = Input.Of(
            """
            contracts:
              - {name: full, pool: 1, rules: &rules {maxHours: 40, maxWeekends: 1}}
              - {name: part.time, pool: 1, rules: *rules}
              - {name: temp, pool: 1, rules: {maxHours: 16, <<: *rules}}
            """
        );

        Problem problem = input.Read(("contracts.part.time.rules.maxHours", "24"));

        Assert.Equal(
            [(40, 1), (24, 1), (16, 1)],
            problem.Workers.Skip(1).Select(worker => (worker.Rules.MaxHours!.Value, worker.Rules.MaxWeekends!.Value))
        );
    }

    [Fact]
    public void Overrides_replace_add_and_remove()
    {
        Problem problem = Input
            .Of("demand: [{task: early, amount: 1}, {task: late, amount: 2, shortageCost: 9, per: horizon}]")
            .Read(
                ("demand[1].amount", "{uniform: [0, 8]}"),
                ("demand[1].shortageCost", "null"),
                ("scenarios.count", "2"),
                ("contracts.full.fixedCost", "450"),
                ("risk.cvar", "null")
            );

        Assert.Equal((2, 450, true), (problem.ScenarioCount, problem.Workers[0].FixedCost, problem.Windows[^1].IsHard));
        Assert.Equal(8, problem.Windows[^1].Amount[0] + problem.Windows[^1].Amount[1]);
    }

    [Theory]
    [InlineData(
        "contracts.ful.pool",
        "1",
        "override: contracts.ful.pool: The list of 1 has no item 'ful'. Did you mean 'full'?"
    )]
    [InlineData("contracts[1].pool", "1", "override: contracts[1].pool: The list of 1 has no item '1'.")]
    [InlineData(
        "contracts.full.fixedCots",
        "1",
        "override: contracts[0].fixedCots: 'fixedCots' is not a key here. Did you mean 'fixedCost'?"
    )]
    [InlineData("contracts.full.pool", "-1", "override: contracts[0].pool: -1 is negative.")]
    [InlineData("contracts.full.pool", "[1", "override: contracts.full.pool: This is not valid YAML")]
    [InlineData("calendar.days.x", "1", "override: calendar.days.x: The value '7' has no part 'x'.")]
    [InlineData("", "1", "override: This is not a path.")]
    public void A_faulty_override_is_refused_as_one(string path, string value, string error) =>
        Assert.StartsWith(error, Assert.Single(Input.Of("").Errors((path, value))), StringComparison.Ordinal);
}
