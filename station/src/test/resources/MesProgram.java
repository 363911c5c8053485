import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.DemoApi;
import org.openapitools.client.api.RunsAndUnitsApi;
import org.openapitools.client.api.SlotsApi;
import org.openapitools.client.api.WorkOrdersApi;
import org.openapitools.client.model.NewCard;
import org.openapitools.client.model.Run;
import org.openapitools.client.model.SlotPhase;
import org.openapitools.client.model.Start;
import org.openapitools.client.model.Unit;
import org.openapitools.client.model.WorkOrder;

/** What an MES would write against the client that OpenAPI Generator makes. DescriptionIT compiles and runs it. */
public class MesProgram {
    public static String run(String url) throws Exception {
        ApiClient client = new ApiClient();
        client.updateBaseUri(url);
        client.setRequestInterceptor(request -> request.header("Authorization", "Bearer demo"));
        WorkOrdersApi orders = new WorkOrdersApi(client);
        SlotsApi slots = new SlotsApi(client);
        RunsAndUnitsApi units = new RunsAndUnitsApi(client);

        String part = new DemoApi(client)
                .insertCard("1", new NewCard().sample("cfast").serial("CLIENT1"))
                .getPartNumber();
        orders.createOrder(new WorkOrder().order("WO-CLIENT").part(part).quantity(1));
        slots.startSlot("1", new Start().order("WO-CLIENT").operator("Ada"));
        for (int i = 0; i < 1200 && slots.getSlot("1").getState() == SlotPhase.RUNNING; i++) {
            Thread.sleep(100);
        }

        Unit unit = units.getUnit("CLIENT1");
        Run run = unit.getRuns().get(0);
        String said = "%s %s by %s for %s, which is %s; IDENTIFY has %d bytes"
                .formatted(
                        unit.getSerial(),
                        unit.getOutcome(),
                        run.getOperator(),
                        run.getOrder(),
                        orders.getOrder("WO-CLIENT").getState(),
                        run.getRawSectors().get("identify").length);
        try {
            return said + "; " + units.getUnit("NOBODY");
        } catch (ApiException refused) {
            return said + "; " + refused.getCode();
        }
    }
}
