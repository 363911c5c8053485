package io.flashline.core.web;

import java.util.Set;

/**
 * The names that {@code @RolesAllowed} uses: three roles for pages, and the scopes for the API. An operator has no scope,
 * so a route whose page is open to operators names OPERATOR beside READ.
 */
public final class Rights {
    public static final String OPERATOR = "operator";
    public static final String SUPERVISOR = "supervisor";
    public static final String ADMIN = "admin";
    public static final Set<String> ROLES = Set.of(OPERATOR, SUPERVISOR, ADMIN);

    public static final String READ = "read";
    public static final String ORDERS = "orders";
    public static final String SLOTS = "slots";
    public static final String RECIPES = "recipes";
    public static final String FORWARD = "forward";

    /** A managed station reads badges, password hashes and pool rows, which a token that only forwards must not. */
    public static final String FOLLOW = "follow";

    private Rights() {}
}
