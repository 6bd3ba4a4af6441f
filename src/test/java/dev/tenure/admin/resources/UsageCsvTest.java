package dev.tenure.admin.resources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.usage.UsageReports.Charges;
import dev.tenure.registry.usage.UsageReports.OfModel;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UsageCsvTest {
    private static final String HEADINGS =
            "model,modelProvider,inputTokens,cachedTokens,outputTokens,totalTokens,calls,estimatedCalls,cost,saved\r\n";
    private static final Charges CHARGES = new Charges(5, 1, new BigDecimal("1e-9"), new BigDecimal("-2e1"));

    @Test
    void textStaysTextAndAmountsStayPlainNumbers() {
        Map.of(
                        "llama-3.3", "llama-3.3",
                        "=1+1", "'=1+1",
                        "+1", "'+1",
                        "-1", "'-1",
                        "@cf/llama", "'@cf/llama",
                        " =1", "' =1",
                        "\t=1", "\"'\t=1\"",
                        "a;=1", "\"a;=1\"",
                        "a,\"b\"\n=1", "\"a,\"\"b\"\"\n=1\"")
                .forEach((name, cell) -> assertThat(
                                UsageCsv.ofModels(List.of(new OfModel(name, name, 3, 2, 4, 7, CHARGES))))
                        .isEqualTo(HEADINGS + cell + "," + cell + ",3,2,4,7,5,1,0.000000001,-20\r\n"));
    }

    @Test
    void emptyTableHasItsHeadings() {
        assertThat(UsageCsv.ofModels(List.of())).isEqualTo(HEADINGS);
    }

    @Test
    void tableOverTheLimitIsRefusedAndNotCutShort() {
        assertThat(ReportResource.whole(new Page<>(List.of("a", "b"), 2, 1, 2))).hasSize(2);
        assertThatThrownBy(() -> ReportResource.whole(new Page<>(List.of("a", "b"), 3, 1, 2)))
                .isInstanceOfSatisfying(
                        ApiException.class, error -> assertThat(error.json()).contains("3 rows", "at most 2"));
    }
}
