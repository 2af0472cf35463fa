using CoSim.Components.Vehicles;

namespace CoSim.Components.Hybrid;

/// <summary>An engine or a generator of any size. Speed is a share of its top speed, and load is shaft power over the rating.</summary>
internal sealed class Machine(Settings settings, string efficiency)
{
    private readonly Curve _overLoad = settings.Curve(
        "efficiency", ("load", "%"), ("efficiency", "%"), "Used when there is no map.", Bounds.Efficiency, efficiency);

    private readonly EfficiencyMap? _map = EfficiencyMapReader.Read(settings);

    /// <summary>Equal for machines that behave alike.</summary>
    public object Identity => _map ?? (object)string.Join(' ', _overLoad.X.Concat(_overLoad.Y).Select(BitConverter.DoubleToInt64Bits));

    /// <summary>The speeds of the map's points; none without a map.</summary>
    public IEnumerable<double> Speeds => _map?.Speeds.Select(speed => speed / _map.HighestSpeed) ?? [];

    public double MostLoad(double speed) => _map?.MostLoad(speed * _map.HighestSpeed) ?? 1;

    public double Efficiency(double speed, double load) => _map?.Efficiency(speed * _map.HighestSpeed, load) ?? _overLoad.At(load);
}
