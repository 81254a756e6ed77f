using Mono.Cecil;

namespace Grader.Tests.Architecture;

/// <summary>Finds the types that a compiled type uses, in its signatures and in its code.</summary>
internal static class TypeUses
{
    /// <summary>Lambdas and async methods are compiled into nested types, so those count as part of the type around them.</summary>
    /// <returns>The full names of top-level types, without their type parameters.</returns>
    public static IEnumerable<string> Of(TypeDefinition type) => InType(type).SelectMany(WithArguments).Select(TopLevelName).Distinct();

    public static string TopLevelName(TypeReference type) =>
        type.DeclaringType is null ? type.FullName.Split('`')[0] : TopLevelName(type.DeclaringType);

    private static IEnumerable<TypeReference?> InType(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(InMethod),
            .. type.NestedTypes.SelectMany(InType),
        ];

    private static IEnumerable<TypeReference?> InMethod(MethodDefinition method) =>
        [
            method.ReturnType,
            .. method.CustomAttributes.Select(attribute => attribute.AttributeType),
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. method.Body?.Instructions.SelectMany(instruction => InOperand(instruction.Operand)) ?? [],
        ];

    private static IEnumerable<TypeReference?> InOperand(object? operand) =>
        operand switch
        {
            TypeReference type => [type],
            GenericInstanceMethod method => [method.DeclaringType, .. method.GenericArguments],
            MemberReference member => [member.DeclaringType],
            _ => [],
        };

    // List<Job>[] uses List and Job.
    private static IEnumerable<TypeReference> WithArguments(TypeReference? type) =>
        type switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(WithArguments)],
            TypeSpecification wrapper => WithArguments(wrapper.ElementType),
            _ => [type],
        };
}
