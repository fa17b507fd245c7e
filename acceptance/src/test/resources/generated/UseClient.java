import java.nio.file.*;
import java.util.*;
import org.openapitools.client.*;
import org.openapitools.client.api.*;
import org.openapitools.client.model.*;

/** Calls the fixture Served and the to-do example through a client from openapi-generator. */
public class UseClient {
  public static void main(String[] args) throws Exception {
    ApiClient client = new ApiClient();
    client.updateBaseUri(args[0] + "/api");
    DefaultApi api = new DefaultApi(client);
    Todo todo = api.todoAdd(new NewTodo().text("milk"));
    List<Todo> todos = api.todoAll(null);
    var adopted = api.adoptWithHttpInfo(new Pet(new Cat().kind(Cat.KindEnum.CAT).id(7)));
    Path file = Files.write(Path.of("upload.bin"), new byte[] {0, -1, 13, 10});
    System.out.println(
        List.of(
            todos.equals(List.of(todo)),
            adopted.getStatusCode(),
            adopted.getData().getCat().getId(),
            api.find(7),
            api.releaseWithHttpInfo(7).getStatusCode(),
            Files.mismatch(file, api.upload(file.toFile()).toPath())));
  }
}
