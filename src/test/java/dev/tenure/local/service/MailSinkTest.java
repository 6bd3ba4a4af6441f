package dev.tenure.local.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import dev.tenure.local.process.LoopbackAddresses;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailSinkTest {
    @Test
    void keepsEachMailForTestsAndAsAFile(@TempDir Path folder) {
        try (var sink = new MailSink(folder)) {
            var server = new ServerSetup(sink.port(), LoopbackAddresses.LOOPBACK, ServerSetup.PROTOCOL_SMTP);
            for (String token : List.of("older", "new_er-1")) {
                GreenMailUtil.sendTextEmail(
                        "owner@example.com",
                        "tenure@example.com",
                        "Please confirm",
                        "Open /verify?token=" + token + "\nThanks",
                        server);
            }

            assertThat(sink.await("owner@example.com", "confirm").token()).isEqualTo("new_er-1");
            assertThat(sink.to("other@example.com")).isEmpty();
            assertThat(folder.toFile().listFiles())
                    .hasSize(2)
                    .allSatisfy(file ->
                            assertThat(file).hasExtension("eml").content().contains("Subject: Please confirm"));
        }
    }
}
