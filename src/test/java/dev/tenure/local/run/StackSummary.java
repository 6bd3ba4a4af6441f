package dev.tenure.local.run;

import dev.tenure.local.LocalStack;
import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code make run} ends with: the resources, the objects and rows that they became, and what to try next. */
record StackSummary(LocalStack stack, PrintWriter out) {
    static final String NEXT = """
            The stack is running. To try it:

              source .local/env
              kubectl get tenure
              kubectl logs -n tenure-system deploy/tenure-operator
              helm test tenure -n tenure-system
              kubectl patch tenant harbor-bank --type merge -p '{"spec": {"suspended": true}}'
              kubectl get pods -n ten-harbor-bank
              tenure key create valley-clinic-search
              curl "$API_URL/api/v1/organizations" -H "Authorization: Bearer $(token scope=admin:orgs)"
              echo "$API_URL/q/swagger-ui"
              ls "$MAIL_DIR"
              psql "$REGISTRY_URL" -c 'SELECT tenant_id, plan, status FROM agent_tenant'
              tenure render examples/flows/*.yaml examples/tenants/harbor-bank.yaml

            Sign-up is open, and every mail arrives in $MAIL_DIR as an .eml file.
            Logs are in .local/logs. `make restart` applies a change to the source, and `make stop` stops the stack.""";

    void print() {
        section("Tenants, agents and model providers", get("tenure"));
        section("Their namespaces", get("namespaces", "-l", "tenure.dev/tenant"));
        section(
                "What is in ten-harbor-bank",
                get(
                        "resourcequotas,limitranges,networkpolicies,serviceaccounts,rolebindings,"
                                + "deployments,pods,services,configmaps,secrets,persistentvolumeclaims",
                        "--namespace=ten-harbor-bank",
                        "--selector=tenure.dev/tenant",
                        "--output=custom-columns=KIND:.kind,NAME:.metadata.name"));
        section("Rows of agent_tenant", table("""
                SELECT tenant_id, plan, parent_id, status, organization_id FROM agent_tenant ORDER BY 1"""));
        section("Rows of agent_instance", table("""
                SELECT agent_instance_id, tenant_id, tenancy_model, status, runtime_url
                FROM agent_instance ORDER BY 1"""));
    }

    private void section(String title, String body) {
        out.println();
        out.println(title);
        out.print(body.indent(2));
    }

    private String get(String... arguments) {
        var line = new ArrayList<>(List.of(arguments));
        line.add(0, "get");
        return stack.controlPlane().kubectl(line.toArray(String[]::new)).orThrow();
    }

    private String table(String query) {
        List<List<String>> rows = stack.postgres()
                .asSuperuser()
                .withHandle(sql -> sql.select(query).scanResultSet((result, context) -> cells(result.get())));
        String format = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "%-" + width + "s")
                .collect(Collectors.joining("   "));
        return rows.stream()
                .map(row -> format.formatted(row.toArray()).stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    private static List<List<String>> cells(ResultSet result) throws SQLException {
        var header = new ArrayList<String>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
            header.add(result.getMetaData().getColumnLabel(column).toUpperCase(Locale.ROOT));
        }
        var rows = new ArrayList<List<String>>(List.of(header));
        while (result.next()) {
            var row = new ArrayList<String>();
            for (String column : header) {
                row.add(Objects.toString(result.getString(column), ""));
            }
            rows.add(row);
        }
        return rows;
    }
}
