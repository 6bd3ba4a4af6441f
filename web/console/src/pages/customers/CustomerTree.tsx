import { ActionIcon, Box, Card, Group, Pagination, Table, Text, VisuallyHidden } from "@mantine/core";
import { IconChevronDown, IconChevronRight, IconSitemap } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { usePaging, useUrlState } from "~/data/useUrlState";
import type { Column } from "~/ui/DataTable";
import classes from "~/ui/DataTable.module.css";
import { Empty } from "~/ui/Empty";
import { plural } from "~/ui/format";
import { Loaded } from "~/ui/Loaded";
import type { TenantTask } from "./TenantDialog";
import { TenantName, tenantColumns } from "./tenantColumns";

type Tenant = Schemas["Tenant"];

interface Place {
  depth: number;
  columns: Column<Tenant>[];
}

const INDENT = 24;

const pageParameter = (parent: string) => `page.${parent}`;

function useChildren(parent: string) {
  return useApi("/tenants", { query: { parent, ...usePaging(pageParameter(parent)) } });
}

/** A level is read when it is opened. What is open, and each level's page, are in the URL. */
export function CustomerTree({ root, onTask }: { root: string; onTask(task: TenantTask): void }) {
  const columns = tenantColumns(onTask);
  return (
    <Card padding={0}>
      <Loaded query={useChildren(root)} padded>
        {({ total }) =>
          total === 0 ? (
            <Empty icon={IconSitemap} title="No customers yet" text="Create one, and invite its owner." />
          ) : (
            <Table aria-label="Customers" className={classes.table} horizontalSpacing="md" verticalSpacing={10}>
              <Table.Thead>
                <Table.Tr>
                  <Table.Th scope="col">Name</Table.Th>
                  {columns.map(({ title, kind }) => (
                    <Table.Th key={title} scope="col" data-kind={kind}>
                      {kind === "actions" ? <VisuallyHidden>{title}</VisuallyHidden> : title}
                    </Table.Th>
                  ))}
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                <Level parent={root} depth={0} columns={columns} />
              </Table.Tbody>
            </Table>
          )
        }
      </Loaded>
    </Card>
  );
}

function Level({ parent, ...place }: Place & { parent: string }) {
  const [, setSearch] = useUrlState();
  const children = useChildren(parent);
  const onePage = children.isSuccess && children.data.total === children.data.data.length;
  return (
    <>
      {children.isSuccess && children.data.data.map((tenant) => <Branch key={tenant.id} tenant={tenant} {...place} />)}
      {!onePage && (
        <Table.Tr>
          <Table.Td colSpan={place.columns.length + 1}>
            <Box pl={(place.depth + 1) * INDENT + 4}>
              <Loaded query={children}>
                {({ page, limit, total }) => (
                  <Group gap="xs" role="group" aria-label={`Pages of the customers of ${parent}`}>
                    <Pagination
                      size="sm"
                      total={Math.ceil(total / limit)}
                      value={page}
                      onChange={(to) => setSearch({ [pageParameter(parent)]: `${to}` })}
                      getControlProps={(control) => ({ "aria-label": `${control} page` })}
                    />
                    <Text size="xs" c="dimmed">
                      {plural(total, "customer")}
                    </Text>
                  </Group>
                )}
              </Loaded>
            </Box>
          </Table.Td>
        </Table.Tr>
      )}
    </>
  );
}

function Branch({ tenant, depth, columns }: Place & { tenant: Tenant }) {
  const [search, setSearch] = useUrlState();
  const { id, childCount } = tenant;
  const opened = search.open?.split(" ") ?? [];
  const open = childCount > 0 && opened.includes(id);
  const toggle = () =>
    setSearch({ open: (open ? opened.filter((other) => other !== id) : [...opened, id]).join(" ") }, { replace: true });
  return (
    <>
      <Table.Tr>
        <Table.Td>
          <Group gap={4} wrap="nowrap" pl={depth * INDENT}>
            <Box w={INDENT} flex="none">
              {childCount > 0 && (
                <ActionIcon
                  variant="subtle"
                  color="gray"
                  size="sm"
                  aria-label={`Customers of ${tenant.name}`}
                  aria-expanded={open}
                  onClick={toggle}
                >
                  {open ? <IconChevronDown size={16} /> : <IconChevronRight size={16} />}
                </ActionIcon>
              )}
            </Box>
            <div>
              <TenantName tenant={tenant} detail={childCount > 0 ? `${id} · ${plural(childCount, "customer")}` : id} />
            </div>
          </Group>
        </Table.Td>
        {columns.map(({ title, kind, cell }) => (
          <Table.Td key={title} data-title={title} data-kind={kind}>
            <div>{cell(tenant)}</div>
          </Table.Td>
        ))}
      </Table.Tr>
      {open && <Level parent={id} depth={depth + 1} columns={columns} />}
    </>
  );
}
