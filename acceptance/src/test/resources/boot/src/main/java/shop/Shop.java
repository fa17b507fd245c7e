package shop;

import dev.schemarun.cli.Cli;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.rpc.ApiServlet;
import dev.schemarun.rpc.HttpApi;
import java.time.LocalDate;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;

/** Serves its beans, or runs one as a command. */
@SpringBootApplication
public class Shop {
  public record Order(String item, LocalDate due) {}

  /** Not a record, so Jackson binds it. */
  public static class Bag {
    public String item;
  }

  public static void main(String[] args) {
    var beans = SpringApplication.run(Shop.class);
    if (args.length > 0) {
      System.exit(Cli.builder("shop").procedures(beans.getBean(Router.class)).build().run(args));
    }
  }

  @Bean
  Procedure order() {
    return Procedure.mutation("order")
        .route(Route.put("/orders/{item}"))
        .input(
            """
            {"properties": {"item": {"type": "string"}, "due": {"type": "string", "format": "date"}}}
            """)
        .handle(Order.class, (order, context) -> order);
  }

  @Bean
  Procedure bag() {
    return Procedure.query("bag")
        .input("{\"properties\": {\"item\": {\"type\": \"string\"}}}")
        .handle(Bag.class, (bag, context) -> bag.item);
  }

  @Bean
  Router router(List<Procedure> procedures) {
    return Router.of(procedures.toArray(Procedure[]::new));
  }

  @Bean
  ServletRegistrationBean<ApiServlet> api(Router router) {
    return new ServletRegistrationBean<>(new ApiServlet(HttpApi.builder(router).build()), "/v1/*");
  }
}
