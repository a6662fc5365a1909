using System.Diagnostics.CodeAnalysis;

namespace Workforce.Core;

/// <summary>The build of the command that is compiled ahead of time, and leaves some work to the managed build.</summary>
internal static class NativeBuild
{
    private const string Switch = "Workforce.IsNativeBuild";

    /// <summary>A constant to that build's compiler, which so leaves out whatever is reached only where this is false.</summary>
    [FeatureSwitchDefinition(Switch)]
    public static bool IsRunning => AppContext.TryGetSwitch(Switch, out bool isOn) && isOn;
}
