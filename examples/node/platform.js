// A labor platform in miniature: it tells Shortlist who could work with whom, holds the interviews that Shortlist
// recommends, reports how they went, and prints the hires.
//
//   node platform.js [BOOTSTRAP_SERVERS [SCHEMA_REGISTRY_URL]]
import { readFile } from "node:fs/promises";
import { AvroDeserializer, AvroSerializer, SchemaRegistryClient, SerdeType } from "@confluentinc/schemaregistry";
import { Kafka, logLevel, Partitioners } from "kafkajs";

const [brokers = "127.0.0.1:9092", registryUrl = "http://127.0.0.1:8081"] = process.argv.slice(2);

const SETTINGS = "shortlist.settings";
const EDGES = "shortlist.edges";
const OUTCOMES = "shortlist.outcomes";
const RECOMMENDATIONS = "shortlist.recommendations";
const MATCHES = "shortlist.matches";
const ROUNDS = "shortlist.rounds";

// Matches are final, so each run takes a market of its own.
const marketId = `node-example-${Date.now()}`;

// Only an interview reveals `fits`. Shortlist is never told it in advance.
const applications = [
  { freelancerId: "ada", employerId: "acme/api", value: 900, fits: true },
  { freelancerId: "ada", employerId: "globex/app", value: 800, fits: true },
  { freelancerId: "Zoë K", employerId: "acme/api", value: 700, fits: true },
  { freelancerId: "Zoë K", employerId: "initech/data", value: 500, fits: false },
  { freelancerId: "李雷", employerId: "globex/app", value: 600, fits: false },
  { freelancerId: "李雷", employerId: "initech/data", value: 400, fits: true },
];

const registry = new SchemaRegistryClient({ baseURLs: [registryUrl] });
// Not autoRegisterSchemas: that would guess a schema from each object, and Shortlist would refuse it.
const serializer = new AvroSerializer(registry, SerdeType.VALUE, { useLatestVersion: true });
const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, {});

const kafka = new Kafka({ brokers: brokers.split(","), logLevel: logLevel.ERROR });
const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
// Shortlist writes in transactions. Reading uncommitted records could show a hire that was rolled back.
const consumer = kafka.consumer({ groupId: marketId, readUncommitted: false, maxWaitTimeInMs: 200 });

async function register(topic, recordName) {
  const file = new URL(`../../schemas/src/main/avro/${recordName}.avsc`, import.meta.url);
  await registry.register(`${topic}-value`, { schemaType: "AVRO", schema: await readFile(file, "utf8") });
}

// The key is ours to choose, because Shortlist reads the ids from the value.
async function send(topic, key, fields) {
  const value = await serializer.serialize(topic, { marketId, ...fields });
  await producer.send({ topic, messages: [{ key, value }] });
}

async function loadMarket() {
  // The pause keeps Shortlist from planning half a market.
  await send(SETTINGS, "config", { paused: true });
  for (const [index, { freelancerId, employerId, value }] of applications.entries()) {
    await send(EDGES, `application-${index}`, { freelancerId, employerId, weight: value, probability: 0.5 });
  }
  await send(SETTINGS, "config", { paused: false, cap: 2, planInterval: "200ms" });
}

const held = new Set();

// Every interview is on both people's lists, and stays there until its outcome arrives: hold each one once.
async function holdInterviews({ side, participantId: freelancerId, interviews }) {
  if (side !== "FREELANCER") return;
  for (const { counterpartId: employerId } of interviews) {
    const application = applications.find((a) => a.freelancerId === freelancerId && a.employerId === employerId);
    if (held.has(application)) continue;
    held.add(application);
    const result = application.fits ? "PASSED" : "FAILED";
    console.log(`interview: ${freelancerId} with ${employerId}, ${result}`);
    await send(OUTCOMES, null, { freelancerId, employerId, result });
  }
}

// Topics are not ordered among each other, so the report that counts the matches may arrive before them.
function followFirstRound() {
  const matches = [];
  let announced;
  return new Promise((resolve, reject) => {
    const eachMessage = async ({ topic, message }) => {
      // A list without a value belongs to someone who has left.
      const record = message.value && (await deserializer.deserialize(topic, message.value));
      if (record?.marketId !== marketId) return;
      if (topic === RECOMMENDATIONS) await holdInterviews(record);
      if (topic === MATCHES && record.status === "MATCHED") matches.push(record);
      if (topic === ROUNDS && record.kind === "CLOSED") announced ??= record.matches;
      if (matches.length === announced) resolve(matches);
    };
    consumer.on(consumer.events.CRASH, ({ payload }) => reject(payload.error));
    consumer.run({ eachMessage }).catch(reject);
  });
}

try {
  await register(SETTINGS, "MarketSettings");
  await register(EDGES, "CompatibilityEdge");
  await register(OUTCOMES, "InterviewOutcome");
  await producer.connect();
  await consumer.connect();
  await consumer.subscribe({ topics: [RECOMMENDATIONS, MATCHES, ROUNDS], fromBeginning: true });

  await loadMarket();
  const matches = await followFirstRound();

  for (const { freelancerId, employerId, weight } of matches) {
    console.log(`hired: ${freelancerId} by ${employerId}, worth ${weight}`);
  }
} finally {
  await consumer.disconnect();
  await producer.disconnect();
}
