package io.flashline.core.orders;

/** Fired at a managed station when the hub has lowered an order's quantity or moved its serials. */
public record OrderCut(WorkOrder before) {}
