namespace Workforce.Formats.Html;

/// <summary>
/// The tasks' backgrounds for black text: Okabe and Ito's colours, lightened. The text always tells what the colour does.
/// </summary>
internal static class Tints
{
    /// <summary>As RRGGBB.</summary>
    public static ImmutableArray<string> All { get; } =
    ["C7E5F8", "F7D98F", "A3A9DB", "9BDBC7", "F0AE82", "F9F5B4", "EBC9DC", "D3D7DC"];

    public static int IndexOf(int task) => task % All.Length;

    /// <summary>Designed shifts start further on, so that they are not taken for the first tasks.</summary>
    public static int IndexOfShift(int shift) => IndexOf(shift + 3);

    public static string Of(int task) => $"#{All[IndexOf(task)]}";
}
