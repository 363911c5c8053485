package io.flashline.core.access;

/** Why a single sign-on ended on the sign-in page. */
enum SignOnRefusal {
    FAILED("The company's sign-in cannot be reached, or did not accept this station. Use a badge or a password."),
    NO_ROLE("Your account is in no group that may use this station. Ask IT."),
    BAD_NAME("This station cannot use your account's name. Ask IT to check name-claim."),
    DISABLED("An admin has disabled your name here.");

    final String sentence;

    SignOnRefusal(String sentence) {
        this.sentence = sentence;
    }
}
