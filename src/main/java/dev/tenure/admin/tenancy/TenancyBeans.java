package dev.tenure.admin.tenancy;

import dev.tenure.identity.mail.MailDelivery;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.identity.mail.SmtpClient;
import dev.tenure.identity.task.Cleanup;
import dev.tenure.identity.task.IdentityTasks;
import dev.tenure.identity.transfer.OwnershipTransfers;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.job.RecurringTask;
import dev.tenure.registry.job.TaskScheduler;
import dev.tenure.settings.MailSettings;
import dev.tenure.settings.Settings;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/** Each bean is made on first use, so they need no setting while sign-in is off. */
final class TenancyBeans {
    @Produces
    @Singleton
    OwnershipTransfers transfers(Database database, MailWriter mail, Clock clock) {
        return new OwnershipTransfers(database, mail, clock);
    }

    @Produces
    @Singleton
    IdentityTasks tasks(
            Database database,
            SealingKey key,
            OwnershipTransfers transfers,
            @Any Instance<Cleanup> cleanups,
            Vertx vertx,
            MeterRegistry metrics,
            Clock clock) {
        var smtp = new SmtpClient(vertx, Settings.read(MailSettings.class));
        List<RecurringTask> tasks = List.of(IdentityTasks.hourly(cleanups, clock), transfers.task());
        return new IdentityTasks(
                new MailDelivery(database, key, smtp, metrics, clock), new TaskScheduler(database, tasks, clock));
    }
}
