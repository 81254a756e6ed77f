// Usage: node provider.js PEOPLE, a JSON object of each subject's claims. It prints its address, and then reads the redirect URI.
import { once } from "node:events";
import { createServer } from "node:http";
import { createInterface } from "node:readline";
import Provider from "oidc-provider";

const people = JSON.parse(process.argv[2]);
const server = createServer().listen(0, "127.0.0.1");
await once(server, "listening");
const issuer = `http://localhost:${server.address().port}`;
console.log(`Listening on ${issuer}`);

const input = createInterface({ input: process.stdin }).on("close", () => process.exit());
const [redirectUri] = await once(input, "line");
const provider = new Provider(issuer, {
  clients: [{ client_id: "grader", client_secret: "secret", redirect_uris: [redirectUri], token_endpoint_auth_method: "client_secret_post" }],
  claims: { email: ["email", "email_verified", "xms_edov"] },
  // Entra ID, Google and Keycloak put the address in the ID token. The standard has it only at the user-info endpoint.
  conformIdTokenClaims: process.argv[3] !== "in-token",
  pkce: { required: () => true },
  features: { devInteractions: { enabled: false } },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
});

async function interact(request, response) {
  const sub = new URL(request.url, issuer).searchParams.get("sub");
  if (sub === null) {
    const links = [...Object.keys(people), "Cancel"].map((name) => `<a href="?sub=${name}">${name}</a>`);
    response.setHeader("Content-Type", "text/html").end(`<title>Provider</title><main>${links.join(" ")}</main>`);
  } else if (sub in people) {
    const grant = new provider.Grant({ accountId: sub, clientId: "grader" });
    grant.addOIDCScope("openid profile email");
    await provider.interactionFinished(request, response, { login: { accountId: sub }, consent: { grantId: await grant.save() } });
  } else {
    await provider.interactionFinished(request, response, { error: "access_denied" });
  }
}

const serve = provider.callback();
server.on("request", (request, response) => (request.url.startsWith("/interaction/") ? interact : serve)(request, response));
console.log("Ready");
