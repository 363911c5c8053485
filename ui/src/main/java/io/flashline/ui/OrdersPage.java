package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

public record OrdersPage(Frame frame, Grid orders, List<Link> pager, List<String> recipes)
        implements TemplateInstance {}
