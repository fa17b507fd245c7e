import { createCli } from "trpc-cli";
import { router } from "./router.js";

createCli({ router }).run();
