// A labor platform in miniature: it tells Shortlist who could work with whom, holds the interviews that Shortlist
// recommends in a live market, reports how they went, and starts and ends a contract for each hire.
//
//   node platform.js [BOOTSTRAP_SERVERS [SCHEMA_REGISTRY_URL]]
import { readFile } from "node:fs/promises";
import { AvroDeserializer, AvroSerializer, SchemaRegistryClient, SerdeType } from "@confluentinc/schemaregistry";
import { Kafka, logLevel, Partitioners } from "kafkajs";

const [brokers = "127.0.0.1:9092", registryUrl = "http://127.0.0.1:8081"] = process.argv.slice(2);

const SETTINGS = "shortlist.settings";
const EDGES = "shortlist.edges";
const OUTCOMES = "shortlist.outcomes";
const PARTICIPANTS = "shortlist.participants";
const RECOMMENDATIONS = "shortlist.recommendations";
const MATCHES = "shortlist.matches";

// A job that is filled stays filled, so each run takes a market of its own.
const marketId = `node-example-${Date.now()}`;

// Only an interview reveals `fits`. Shortlist is never told it in advance.
const applications = [
  { freelancerId: "ada", employerId: "acme/api", value: 900, fits: false },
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
  // These people answer at once and take every interview. A real market keeps the default waits and minGain.
  const settings = { mode: "live", cap: 2, planInterval: "200ms", maxWait: "1s", minGain: 0 };
  // The pause keeps Shortlist from planning half a market. Each record replaces the last, so both carry the settings.
  await send(SETTINGS, "config", { ...settings, paused: true });
  for (const [index, { freelancerId, employerId, value }] of applications.entries()) {
    await send(EDGES, `application-${index}`, { freelancerId, employerId, weight: value, probability: 0.5 });
  }
  await send(SETTINGS, "config", { ...settings, paused: false });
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

// A consumer sees a record again after a crash. A real platform keeps these ids in its database, under a unique index.
const started = new Set();
const ended = new Set();

async function keepContract({ matchId, status, freelancerId, employerId, weight, releaseReason }) {
  if (ended.has(matchId)) return;
  if (status === "MATCHED" && !started.has(matchId)) {
    started.add(matchId);
    console.log(`hired: ${freelancerId} by ${employerId}, worth ${weight}`);
    // The work is done in no time.
    await send(OUTCOMES, null, { freelancerId, employerId, result: "COMPLETED" });
  } else if (status === "RELEASED") {
    ended.add(matchId);
    console.log(`ended: ${freelancerId} at ${employerId}, ${releaseReason}`);
  }
}

function followUntilEveryJobIsDone() {
  const jobs = new Set(applications.map((a) => a.employerId));
  return new Promise((resolve, reject) => {
    const eachMessage = async ({ topic, message }) => {
      // A tombstone: the list of someone who has left, or a match of someone who was erased.
      if (message.value === null) return;
      const record = await deserializer.deserialize(topic, message.value);
      if (record.marketId !== marketId) return;
      if (topic === RECOMMENDATIONS) await holdInterviews(record);
      if (topic === MATCHES) await keepContract(record);
      if (ended.size === jobs.size) resolve();
    };
    consumer.on(consumer.events.CRASH, ({ payload }) => reject(payload.error));
    consumer.run({ eachMessage }).catch(reject);
  });
}

try {
  await register(SETTINGS, "MarketSettings");
  await register(EDGES, "CompatibilityEdge");
  await register(OUTCOMES, "InterviewOutcome");
  await register(PARTICIPANTS, "Participant");
  await producer.connect();
  await consumer.connect();
  await consumer.subscribe({ topics: [RECOMMENDATIONS, MATCHES], fromBeginning: true });

  await loadMarket();
  await followUntilEveryJobIsDone();
  // Ada closes her account.
  await send(PARTICIPANTS, null, { side: "FREELANCER", participantId: "ada", erase: true });
} finally {
  await consumer.disconnect();
  await producer.disconnect();
}
