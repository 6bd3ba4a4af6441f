package dev.tenure.identity.account;

import dev.tenure.http.ApiException;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.input.MessageText;
import dev.tenure.registry.Actor;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.AccountErasure;
import dev.tenure.registry.user.User;

/** Erases the account of a user who asks for it. */
public final class AccountEraser {
    private final AccountErasure erasure;
    private final Reauthentication reauthentication;
    private final AccountMail mail;

    public AccountEraser(Database database, Reauthentication reauthentication, MailWriter mail) {
        this.erasure = new AccountErasure(database);
        this.reauthentication = reauthentication;
        this.mail = new AccountMail(mail);
    }

    public void erase(Session session, Reauthentication.Proof proof, Actor actor) {
        User user = reauthentication.require(session, proof);
        AccountErasure.Outcome outcome = erasure.erase(user.id(), mail.notice(user, "Your account was erased"), actor);
        if (outcome == AccountErasure.Outcome.OWNS_TENANT) {
            throw ApiException.conflict("Transfer or delete the tenants that you own first: "
                    + MessageText.list(erasure.ownedTenants(user.id())));
        } else if (outcome == AccountErasure.Outcome.STILL_MEMBER) {
            throw ApiException.conflict("The account has joined a tenant meanwhile; try again");
        }
    }
}
