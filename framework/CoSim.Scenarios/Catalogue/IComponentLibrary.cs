namespace CoSim.Scenarios;

/// <summary>Implement this in a public class of your own assembly, and name that under <c>assemblies:</c> in a scenario.</summary>
public interface IComponentLibrary
{
    void AddTo(ComponentCatalogue catalogue);
}
