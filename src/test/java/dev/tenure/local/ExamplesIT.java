package dev.tenure.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.local.run.ExampleCalls;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ExamplesIT extends Scenario {
    @AfterEach
    void deleteTheExamples() {
        Examples.delete(stack);
    }

    @Test
    void everyExampleBecomesReadyAndCanBeCalledWithAKeyFromTheCommand() {
        // kubectl apply keeps this image, so no LangFlow starts. MoveIT calls a real dedicated runtime.
        agent("harbor-bank-support", "harbor-bank", "memory", IDLE_RUNTIME);
        Examples.apply(stack, "hobby-lab");
        Examples.awaitReady(stack);

        assertThat(query("SELECT tenant_id FROM agent_tenant WHERE status = 'active'"))
                .contains("hobby-lab", "corner-books", "harbor-bank", "orbit-partners", "valley-clinic");
        assertThat(query("SELECT agent_instance_id || ' ' || tenancy_model FROM agent_instance"))
                .contains(
                        "corner-books-helpdesk shared", "harbor-bank-support dedicated", "valley-clinic-search shared");

        var printed = new StringWriter();
        var calls = new ExampleCalls(stack, new PrintWriter(printed));
        calls.make("Once", "valley-clinic-search");
        calls.make("Again", "valley-clinic-search");
        assertThat(printed.toString()).contains("curl ", "tenant_valley", "Where is my order?");
        assertThat(query("SELECT access_id FROM agent_access WHERE tenant_id = 'valley-clinic'"))
                .hasSize(1);

        calls.showRouter();
        calls.showRouter();
        assertThat(printed.toString())
                .contains("at demo-budget, not a real model. You said: Where is my order?", "You said: Hello")
                .containsPattern("\"saved\":0\\.0*[1-9]");
        assertThat(query("SELECT model_provider_id FROM model_call WHERE tenant_id = 'hobby-lab' AND saved = 4 * cost"))
                .as("the calls that cost a fifth of the default provider's price")
                .hasSize(4)
                .containsOnly("demo-budget");
        assertThat(query("SELECT access_id FROM agent_access WHERE tenant_id = 'hobby-lab'"))
                .hasSize(2);

        assertThat(answerOf("greeter", "variables: [{name: GREETING, value: Welcome}]"))
                .contains("Welcome Where is my order?");
        assertThat(answerOf("help-desk", "model: demo, variables: [{name: INSTRUCTIONS, value: Be brief}]"))
                .contains("You said: Where is my order?")
                .as("the four words of the question, and the two of the instructions")
                .contains("\"inputTokens\":6");
        assertThat(answerOf("memory", "")).contains("Where is my order?");
    }

    private String answerOf(String flow, String spec) {
        Resource<AgentInstance> agent = agent("hobby-lab-" + flow, "hobby-lab", flow, spec);
        ready(agent);
        var printed = new StringWriter();
        new ExampleCalls(stack, new PrintWriter(printed)).make(flow, "hobby-lab-" + flow);
        delete(agent);
        return printed.toString().lines().reduce("", (earlier, last) -> last);
    }
}
