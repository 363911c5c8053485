package io.flashline.ui;

import io.quarkus.qute.TemplateData;

/** What the line's page says itself. The templates and the tiles call these. */
@TemplateData
public interface PagePhrases {
    // The header

    @English("Line")
    String line();

    @English("Simulated")
    String simulated();

    @English("Orders, parts, recipes and users are set at the hub")
    String hubHint();

    @English("Hub: {copy}")
    String hub(String copy);

    @English("copied {time} ago")
    String copied(String time);

    @English("not copied yet")
    String notCopied();

    @English("Sign in as someone else, or change your password")
    String changeUser();

    @English("Sign out")
    String signOut();

    @English("Sign in with a password")
    String signIn();

    // The page

    @English("No connection to the station. What you see is out of date.")
    String lost();

    @English("The station does not answer. Nothing was sent.")
    String notSent();

    @English("Scan here")
    String scanHere();

    @English("Scan an order, or a slot and then the card's label.")
    String scanToStart();

    @English("Scan your badge.")
    String scanBadge();

    @English("Scan your badge to begin")
    String welcome();

    @English("This station has no slots yet. An admin can teach them.")
    String noSlots();

    @English("Scan the demo's operator badge")
    String demoBadge();

    @English("For the dashboards, sign in as {user} with the password {password}.")
    String demoDashboards(String user, String password);

    @English("Scan its label")
    String demoScan();

    @English("Pull it out")
    String demoPull();

    // The order bar

    @English("No order")
    String noOrder();

    @English("Recipe {recipe}")
    String recipe(String recipe);

    @English("The disk is full, so no run can start.")
    String diskFull();

    @English("Scan your badge, so that cards start again.")
    String badgeAgain();

    @English("The station has a notice. Call a supervisor.")
    String hasNotice();

    // A tile's heading

    @English("Empty")
    String empty();

    @English("Scan")
    String scan();

    @English("Replug")
    String replug();

    @English("PASS")
    String pass();

    @English("FAIL")
    String fail();

    @English("ERROR")
    String error();

    @English("ABORTED")
    String aborted();

    @English("Held")
    String held();

    @English("Checked")
    String checked();

    @English("Out of service")
    String outOfService();

    // The bins

    @English("PASS bin")
    String passBin();

    @English("REJECT bin")
    String rejectBin();

    @English("HOLD bin")
    String holdBin();

    @English("RETEST bin")
    String retestBin();

    @English("Not provisioned")
    String notProvisioned();

    @English("Last card: {bin}")
    String lastCard(String bin);

    @English("details")
    String details();

    // A run under way

    @English("Step {number} of {steps}")
    String stepOf(int number, int steps);

    @English("{time} left")
    String timeLeft(String time);

    // The figure that failed

    @English("{label} label, {card} card")
    String otherSize(String label, String card);

    @English("{what} {found}, expected {expected}")
    String differs(String what, String found, String expected);

    @English("none")
    String none();

    @English("none allowed")
    String noneAllowed();

    @English("at most {limit}")
    String atMost(String limit);

    @English("at least {limit}")
    String atLeast(String limit);

    @English("must be {limit}")
    String mustBe(String limit);

    @English("{min} to {max}")
    String between(String min, String max);

    @English("{what} fell by {amount}")
    String fellBy(String what, String amount);

    @English("{what} rose by {amount}")
    String roseBy(String what, String amount);

    // What stands before a detail that has no translation

    @English("That did not work. {detail}")
    String refusal(String detail);

    @English("Call an engineer. {detail}")
    String fault(String detail);

    @English("Tell a supervisor. {detail}")
    String remark(String detail);
}
