using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Workforce.Experiments;
using Workforce.Formats.Output;

namespace Workforce.Cli.Commands;

/// <summary>Arguments and options that are read the same way in every locale, and refuse a bad value with a remedy.</summary>
internal static class Inputs
{
    public const string DefaultOut = "out",
        SharedTime = "For the whole command, shared among all its solves.";

    public static Argument<string> File(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            // The parser takes a misspelt option for a file's name.
            if (result.Tokens is [{ Value: "" or ['-', ..] }])
            {
                result.AddError($"{name} is empty. {description}");
            }
        });
        return argument;
    }

    public static Option<string> Path(string name, string placeholder, string description) =>
        Option(name, placeholder, description, "Give a path.", text =>
            !string.IsNullOrWhiteSpace(text) && !text.StartsWith("--", StringComparison.Ordinal)
        );

    public static Option<string> Out(string files) =>
        Path("--out", "DIR", $"The folder for {files}. Default: {DefaultOut}.");

    public static Option<string> TimeLimit(string meaning, TimeSpan usual) =>
        Option(
            "--time-limit",
            "SECONDS",
            $"{meaning} Default: {usual.TotalSeconds}.",
            "Give seconds, above 0 and at most a million, such as 10 or 2.5.",
            text => Number(text) is > 0 and <= SolveLimits.Seconds
        );

    public static Option<string> Gap() =>
        Option(
            "--gap",
            "GAP",
            "Stop once a roster is proven this close to optimal: 0.01 or 1%. Default: 0.",
            $"Give {Percentage.Form}.",
            text => Percentage.Parse(text) is not null
        );

    public static Option<string> Threads() =>
        Option(
            "--threads",
            "N",
            "Threads to solve with. Default: one for each core.",
            $"Give a whole number from 1 to {SolveLimits.Threads}.",
            text => IsWhole(text, 1, SolveLimits.Threads)
        );

    /// <summary>Its values are checked later, and never quoted, since an address may hold a password.</summary>
    public static Option<string[]> Server() =>
        new("--server")
        {
            HelpName = "URL",
            Description =
                "Solve on the nodes of this service, with the key in WORKFORCE_API_KEY. Repeat it for nodes to fall back on.",
        };

    /// <summary>An option with one value, kept as text: an option for each type of number would have to be compiled at every start.</summary>
    public static Option<string> Option(
        string name,
        string placeholder,
        string description,
        string remedy,
        Func<string, bool> isValid
    )
    {
        var option = new Option<string>(name) { HelpName = placeholder, Description = description };
        option.Validators.Add(result =>
        {
            foreach (Token token in result.Tokens.Where(token => !isValid(token.Value)))
            {
                result.AddError($"{name} cannot be '{token.Value}'. {remedy}");
            }
        });
        return option;
    }

    /// <summary>NaN, which lies in no range, where the text is not a number.</summary>
    public static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    public static TimeSpan Time(string? seconds, TimeSpan usual) =>
        seconds is null ? usual : TimeSpan.FromSeconds(Number(seconds));

    public static bool IsWhole(string text, double least, double most) =>
        Number(text) is var number && double.IsInteger(number) && number >= least && number <= most;
}
