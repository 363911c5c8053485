package io.flashline.web;

/** The names that {@code @RolesAllowed} uses: three roles for pages, and four scopes for the API. */
public final class Rights {
    public static final String OPERATOR = "operator";
    public static final String SUPERVISOR = "supervisor";
    public static final String ADMIN = "admin";

    public static final String READ = "read";
    public static final String ORDERS = "orders";
    public static final String SLOTS = "slots";
    public static final String FORWARD = "forward";

    private Rights() {}
}
