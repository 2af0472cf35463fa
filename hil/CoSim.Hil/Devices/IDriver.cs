using CoSim.Hil.Links;
using CoSim.Hil.Safety;

namespace CoSim.Hil.Devices;

/// <summary>
/// One protocol. Currents are positive for discharge of what is connected. Every member throws <see cref="DeviceException"/>
/// when anything is amiss, and never retries: after that, only <see cref="SwitchOff"/> and <see cref="Release"/> are called.
/// </summary>
internal interface IDriver
{
    /// <summary>Checks that the right kind of device answers, and names it. It changes nothing on the device.</summary>
    string Identify();

    /// <summary>Adds the readings that are new, oldest first. It changes nothing on the device.</summary>
    void Measure(List<Reading> readings);

    /// <summary>With the output off, writes limits, the watchdog and zero current, and reads them all back.</summary>
    void Prepare(Limits limits, double watchdog, Action<string> warn);

    void SwitchOn();

    void SetCurrent(double current);

    /// <summary>Sends the off command before anything else, then asks the device afresh what its state is.</summary>
    /// <param name="isReopened">True when the link was opened anew, so that its name may now lead to another device.</param>
    Reading SwitchOff(bool isReopened);

    /// <summary>Hands back a device whose output is confirmed off.</summary>
    /// <returns>What the device says of its alarms and errors, if it was asked to explain.</returns>
    string? Release(bool explains);
}

/// <summary>A measurement in SI, at a time on the bench's clock. Positive current discharges.</summary>
internal readonly record struct Reading(double Time, double Voltage, double Current, bool IsOn, double? Temperature = null)
{
    public const double ZeroCelsius = 273.15;
}
