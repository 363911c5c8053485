package io.flashline.hub;

import io.flashline.core.pools.SharedPools;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;

/** Runs the pages and routes of pools through a hub's {@link PoolStore}. */
@SharedPools
@Interceptor
@Priority(Interceptor.Priority.APPLICATION)
class PoolTurns {
    private final PoolStore store;
    private final Loans loans;

    PoolTurns(PoolStore store, Loans loans) {
        this.store = store;
        this.loans = loans;
    }

    @AroundInvoke
    Object inTurn(InvocationContext call) throws Exception {
        // The pages call the routes.
        return Thread.holdsLock(store) ? call.proceed() : store.change(loans::rowsOut, call::proceed);
    }
}
