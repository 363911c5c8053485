package io.flashline.ui;

import io.quarkus.qute.TemplateData;
import io.quarkus.qute.i18n.Message;
import io.quarkus.qute.i18n.MessageBundle;

/** What the line's page says itself. The templates and the tiles call these. */
@TemplateData
@MessageBundle(value = "page", locale = "en")
public interface PagePhrases {
    // The header

    @Message("Line")
    String line();

    @Message("Simulated")
    String simulated();

    @Message("Orders, parts, recipes and users are set at the hub")
    String hubHint();

    @Message("Hub: {copy}")
    String hub(String copy);

    @Message("copied {time} ago")
    String copied(String time);

    @Message("not copied yet")
    String notCopied();

    @Message("Sign in as someone else, or change your password")
    String changeUser();

    @Message("Sign out")
    String signOut();

    @Message("Sign in with a password")
    String signIn();

    // The page

    @Message("No connection to the station. What you see is out of date.")
    String lost();

    @Message("The station does not answer. Nothing was sent.")
    String notSent();

    @Message("Scan here")
    String scanHere();

    @Message("Scan an order, or a slot and then the card's label.")
    String scanToStart();

    @Message("Scan your badge.")
    String scanBadge();

    @Message("Scan your badge to begin")
    String welcome();

    @Message("This station has no slots yet. An admin can teach them.")
    String noSlots();

    @Message("Scan the demo's operator badge")
    String demoBadge();

    @Message("For the dashboards, sign in as {user} with the password {password}.")
    String demoDashboards(String user, String password);

    @Message("Scan its label")
    String demoScan();

    @Message("Pull it out")
    String demoPull();

    // The order bar

    @Message("No order")
    String noOrder();

    @Message("Recipe {recipe}")
    String recipe(String recipe);

    @Message("The disk is full, so no run can start.")
    String diskFull();

    @Message("Scan your badge, so that cards start again.")
    String badgeAgain();

    @Message("The station has a notice. Call a supervisor.")
    String hasNotice();

    // A tile's heading

    @Message("Empty")
    String empty();

    @Message("Scan")
    String scan();

    @Message("Replug")
    String replug();

    @Message("PASS")
    String pass();

    @Message("FAIL")
    String fail();

    @Message("ERROR")
    String error();

    @Message("ABORTED")
    String aborted();

    @Message("Held")
    String held();

    @Message("Checked")
    String checked();

    @Message("Out of service")
    String outOfService();

    // The bins

    @Message("PASS bin")
    String passBin();

    @Message("REJECT bin")
    String rejectBin();

    @Message("HOLD bin")
    String holdBin();

    @Message("RETEST bin")
    String retestBin();

    @Message("Not provisioned")
    String notProvisioned();

    @Message("Last card: {bin}")
    String lastCard(String bin);

    @Message("details")
    String details();

    // A run under way

    @Message("Step {number} of {steps}")
    String stepOf(int number, int steps);

    @Message("{time} left")
    String timeLeft(String time);

    // The figure that failed

    @Message("{label} label, {card} card")
    String otherSize(String label, String card);

    @Message("{what} {found}, expected {expected}")
    String differs(String what, String found, String expected);

    @Message("none")
    String none();

    @Message("none allowed")
    String noneAllowed();

    @Message("at most {limit}")
    String atMost(String limit);

    @Message("at least {limit}")
    String atLeast(String limit);

    @Message("must be {limit}")
    String mustBe(String limit);

    @Message("{min} to {max}")
    String between(String min, String max);

    @Message("{what} fell by {amount}")
    String fellBy(String what, String amount);

    @Message("{what} rose by {amount}")
    String roseBy(String what, String amount);

    // What stands before a detail that has no translation

    @Message("That did not work. {detail}")
    String refusal(String detail);

    @Message("Call an engineer. {detail}")
    String fault(String detail);

    @Message("Tell a supervisor. {detail}")
    String remark(String detail);
}
