using System.Globalization;

namespace Workforce.Search;

internal static class Tune
{
    public static readonly bool Log = I("LOG", 0) > 0;

    public static double D(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : value;

    public static int I(string name, int value) => (int)D(name, value);
}
