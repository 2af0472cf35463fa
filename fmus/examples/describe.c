/* Prints the modelDescription.xml of the model that it is linked with, so that each variable is declared once. */
#include <stdio.h>
#include <string.h>
#include "model.h"

static const char *const units[][2] = {
    {"1", ""},
    {"s", "s='1'"},
    {"A", "A='1'"},
    {"A.s", "s='1' A='1'"},
    {"V", "kg='1' m='2' s='-3' A='-1'"},
    {"Ohm", "kg='1' m='2' s='-3' A='-2'"},
    {"F", "kg='-1' m='-2' s='4' A='2'"},
    {"J", "kg='1' m='2' s='-2'"},
    {"W", "kg='1' m='2' s='-3'"},
    {"kW", "kg='1' m='2' s='-3' factor='1000'"},
    {"EUR/kWh", "kg='-1' m='-2' s='2' factor='2.7777777777777776e-7'"},
};

static const char *const roles[] = {
    [PARAMETER] = "causality='parameter' variability='fixed'",
    [TUNABLE] = "causality='parameter' variability='tunable'",
    [INPUT] = "causality='input'",
    [OUTPUT] = "causality='output'",
    [LOCAL] = "causality='local'",
};

static void print_variable(int version, size_t reference, const char *role, const Variable *variable)
{
    printf("    <%s name='%s' valueReference='%zu' %s description='%s'%s unit='%s'", version == 2 ? "ScalarVariable" : "Float64",
           variable->name, reference, role, variable->description, version == 2 ? "><Real" : "", variable->unit);
    if (variable->role <= INPUT)
        printf(" start='%.15g'", variable->start);
    puts(version == 2 ? "/></ScalarVariable>" : "/>");
}

/* Without a list of dependencies, an output may depend on everything. */
static void print_outputs(int version, const char *element, int states_are_free)
{
    if (version == 2)
        printf("    <%ss>\n", element);
    for (size_t k = 0; k < model.count; k++) {
        const char *dependencies = states_are_free && !model.variables[k].follows_inputs ? " dependencies=''" : "";
        if (model.variables[k].role == OUTPUT && version == 2)
            printf("      <Unknown index='%zu'%s/>\n", k + 1, dependencies);
        else if (model.variables[k].role == OUTPUT)
            printf("    <%s valueReference='%zu'%s/>\n", element, k, dependencies);
    }
    if (version == 2)
        printf("    </%ss>\n", element);
}

int main(int count, char **arguments)
{
    int version = count > 1 && strcmp(arguments[1], "2") == 0 ? 2 : 3;
    const char *state = version == 2 ? "FMUstate" : "FMUState";
    puts("<?xml version='1.0' encoding='UTF-8'?>");
    printf("<fmiModelDescription fmiVersion='%d.0' modelName='%s' %s='%s' description='%s' generationTool='CoSim examples'>\n",
           version, model.identifier, version == 2 ? "guid" : "instantiationToken", model.token, model.description);
    printf("  <CoSimulation modelIdentifier='%s' canHandleVariableCommunicationStepSize='true' canGetAndSet%s='true'"
           " canSerialize%s='true'/>\n", model.identifier, state, state);
    puts("  <UnitDefinitions>");
    for (size_t k = 0; k < sizeof units / sizeof units[0]; k++)
        printf("    <Unit name='%s'><BaseUnit %s/></Unit>\n", units[k][0], units[k][1]);
    puts("  </UnitDefinitions>\n  <DefaultExperiment startTime='0' stopTime='600' stepSize='1'/>\n  <ModelVariables>");
    for (size_t k = 0; k < model.count; k++)
        print_variable(version, k, roles[model.variables[k].role], &model.variables[k]);
    print_variable(version, model.count, "causality='independent'", &(Variable){"time", LOCAL, "s", 0, "Simulated time"});
    puts("  </ModelVariables>\n  <ModelStructure>");
    print_outputs(version, "Output", 1);
    print_outputs(version, "InitialUnknown", 0);
    puts("  </ModelStructure>\n</fmiModelDescription>");
    return 0;
}
