package dev.tenure.render;

import static dev.cel.common.CelFunctionDecl.newFunctionDeclaration;
import static dev.cel.common.CelOverloadDecl.newGlobalOverload;
import static dev.cel.common.CelOverloadDecl.newMemberOverload;
import static dev.cel.common.types.SimpleType.BOOL;
import static dev.cel.common.types.SimpleType.DYN;
import static dev.cel.common.types.SimpleType.STRING;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cel.bundle.Cel;
import dev.cel.bundle.CelFactory;
import dev.cel.common.CelException;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.runtime.CelRuntime.Program;
import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Evaluates a schema's CEL rules, with as much of Kubernetes' CIDR library as they use. */
final class CelRules {
    private static final String NUMBER = "(0|[1-9][0-9]{0,2})";
    /** Kubernetes rejects the shorthands, zones and leading zeros that the address parser accepts. */
    private static final Pattern CIDR =
            Pattern.compile("(?:[0-9a-fA-F:]*:)?(?:(?:N[.]){3}N|(?<=:)[0-9a-fA-F]*)/N".replace("N", NUMBER));

    /** A CIDR is represented by its canonical text, which is enough for rules that only compare CIDRs. */
    private static final Cel CEL = CelFactory.plannerCelBuilder()
            .setStandardMacros(CelStandardMacro.STANDARD_MACROS)
            .addVar("self", DYN)
            .addFunctionDeclarations(
                    newFunctionDeclaration("isCIDR", newGlobalOverload("isCIDR", BOOL, STRING)),
                    newFunctionDeclaration("cidr", newGlobalOverload("cidr", STRING, STRING)),
                    newFunctionDeclaration("masked", newMemberOverload("masked", STRING, STRING)))
            .addFunctionBindings(
                    CelFunctionBinding.from("isCIDR", String.class, CelRules::isCidr),
                    CelFunctionBinding.from(
                            "cidr", String.class, text -> range(text).getLower().toCanonicalString()),
                    CelFunctionBinding.from(
                            "masked",
                            String.class,
                            text -> range(text).toPrefixBlock().getLower().toCanonicalString()))
            .build();

    private final Map<String, Program> programs = new HashMap<>();

    /** A transition rule (one that uses oldSelf) always passes, as it does when an object is created. */
    boolean holds(String rule, JsonNode self) {
        if (rule.contains("oldSelf")) {
            return true;
        }
        try {
            Program program = programs.get(rule);
            if (program == null) {
                // Kubernetes wants this field escaped, since its name is a reserved word.
                program = CEL.createProgram(
                        CEL.compile(rule.replace("__namespace__", "namespace")).getAst());
                programs.put(rule, program);
            }
            return program.eval(Map.of("self", value(self))) instanceof Boolean holds && holds;
        } catch (CelException e) {
            throw new IllegalStateException("cannot evaluate the schema's rule " + rule, e);
        }
    }

    private static Object value(JsonNode node) {
        return switch (node.getNodeType()) {
            case OBJECT -> node.propertyStream().collect(toMap(Map.Entry::getKey, field -> value(field.getValue())));
            case ARRAY -> node.valueStream().map(CelRules::value).toList();
            case BOOLEAN -> node.booleanValue();
            // No rule reads a field that can hold a fraction.
            case NUMBER -> (long) node.doubleValue();
            default -> node.asText();
        };
    }

    private static boolean isCidr(String text) {
        IPAddress range = CIDR.matcher(text).matches() ? new IPAddressString(text).getAddress() : null;
        return range != null && !(range.isIPv6() && range.getLower().toIPv6().isIPv4Mapped());
    }

    private static IPAddress range(String text) {
        return new IPAddressString(text).getAddress();
    }
}
