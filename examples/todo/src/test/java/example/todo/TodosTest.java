package example.todo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.rpc.HttpApi;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;

class TodosTest {
  @Test
  void clearingNeedsTheToken() throws IOException, InterruptedException {
    HttpApi api =
        HttpApi.builder(new Todos().procedures())
            .title("To-dos")
            .authenticator(new TokenAuthenticator())
            .build();
    try (HttpApi.Server server = api.serve(0)) {
      HttpRequest clear =
          HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + "/api/todos"))
              .DELETE()
              .build();
      assertEquals(
          401,
          HttpClient.newHttpClient()
              .send(clear, HttpResponse.BodyHandlers.discarding())
              .statusCode());
    }
  }
}
