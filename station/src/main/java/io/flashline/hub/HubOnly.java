package io.flashline.hub;

import io.quarkus.arc.properties.IfBuildProperty;
import jakarta.enterprise.inject.Stereotype;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Keeps a class's routes out of the other role's build. Its other beans are left out by their package. */
@Stereotype
@IfBuildProperty(name = "flashline.role", stringValue = "hub")
@Retention(RetentionPolicy.RUNTIME)
public @interface HubOnly {}
